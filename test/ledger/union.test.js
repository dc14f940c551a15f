import fc from 'fast-check';
import { cpSync, rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { issues } from '../../lib/review/issues/issues.ts';
import { fileIssue } from '../../lib/review/issues/file-issue.ts';
import { anchored, investigated, ISSUE_STATES, stateChanged } from '../../lib/review/issues/issue-events.ts';
import { activeVersion } from '../../lib/review/versions/active-version.ts';
import { symbolSet, versions } from '../../lib/review/versions/version-events.ts';
import { eventFile, forge, issueFolder, LEDGER, ledgerPaths } from '../support/forge.js';
import { closeContexts, contextFor, mergeFrom, wholeState } from '../support/ledgers.js';
import { Sandbox } from '../support/sandbox.js';
import { order, orderPlaced } from '../../lib/library/topics/order.ts';
import { added, edited, merged, removed } from '../../lib/library/records/entry-events.ts';
import { notesAppended } from '../../lib/library/records/reading-events.ts';
import { sources } from '../../lib/library/records/sources.ts';

test.after.each(closeContexts);

function copyOf(sandbox) {
  const copy = new Sandbox();
  cpSync(sandbox.dir, copy.dir, { recursive: true });
  return copy;
}

const origin = Sandbox.reviewing();
const { id } = origin.file('This proves');

const sourceId = (pick) => `src_${String(pick % 3).repeat(12)}`;
const entry = (pick) => ({ type: 'book', key: `key${pick % 2}`, fields: [{ name: 'title', value: `${pick}` }] });

function edit({ ledger }, kind, pick) {
  return ledger.transact(async (tx) => {
    const version = await activeVersion(tx);
    const rows = await tx.rows(issues);
    const target = pick % 3 ? id : rows[pick % rows.length].id;
    const canonical = await version.canonical();
    const source = sourceId(pick);
    const edits = [
      () => fileIssue(tx, version, { title: `Issue ${pick}`, byte_start: 0, byte_end: 1 + (pick % 7) }),
      () =>
        tx.append(issues, target, stateChanged, {
          state: ISSUE_STATES[pick % 6],
          reason: null,
          version: version.commit,
        }),
      () =>
        tx.append(issues, target, investigated, { verdict: 'uncertain', notes: `${pick}`, version: version.commit }),
      () => tx.append(issues, target, anchored, { text: canonical.hash, span: canonical.span(pick % 3, 5) }),
      () =>
        tx.append(versions, version.commit, symbolSet, {
          symbol: ['x', '__proto__'][pick % 2],
          definition: `${pick}`,
          anchor: null,
        }),
      () => tx.append(sources, source, added, { entry: entry(pick), position: 0 }),
      () => tx.append(sources, source, edited, { set: [{ name: ['year', 'title'][pick % 2], value: `${pick}` }] }),
      () => tx.append(sources, source, notesAppended, { text: `${pick}` }),
      () => tx.append(sources, source, pick % 2 ? removed : merged, { into: sourceId(pick + 1) }),
      () => tx.append(order, 'order', orderPlaced, { id: source, side: 'before', other: sourceId(pick + 1) }),
    ];
    await edits[kind]();
  });
}

test('any order and grouping of merges gives one state, and the cached state is the cold one', async () => {
  const step = fc.record({ who: fc.nat(2), kind: fc.nat(11), pick: fc.nat(50) });
  const property = fc.asyncProperty(fc.array(step, { minLength: 24, maxLength: 30 }), async (steps) => {
    // Each clone's clock is wrong in its own way.
    const clones = [2001, 2026, 2050].map((year) => contextFor(copyOf(origin), () => new Date(`${year}-01-01`)));
    for (const { who, kind, pick } of steps) {
      await (kind >= 10 ? mergeFrom(clones[who], clones[(who + 1 + (pick % 2)) % 3]) : edit(clones[who], kind, pick));
    }
    const [a, b, c] = clones;
    const [left, inner, right] = [a, b, c].map(({ sandbox }) => contextFor(copyOf(sandbox)));
    await mergeFrom(left, b);
    await mergeFrom(left, c);
    await mergeFrom(inner, a);
    await mergeFrom(right, inner);
    assert.equal(await wholeState(left), await wholeState(right));
    assert.is(left.sandbox.git('rev-parse', `${LEDGER}^{tree}`), right.sandbox.git('rev-parse', `${LEDGER}^{tree}`));
    assert.is(left.sandbox.note(), right.sandbox.note());
    for (const clone of [a, b, c, left]) {
      const warm = await wholeState(contextFor(clone.sandbox));
      rmSync(clone.sandbox.path('.git/katz'), { recursive: true });
      assert.equal(await wholeState(contextFor(clone.sandbox)), warm);
      assert.equal(clone.warnings, []);
    }
    closeContexts();
  });
  await fc.assert(property, { seed: 2, numRuns: 5, endOnFailure: true });
});

test('the loser of a conflict stays visible until a later event settles it', async () => {
  const [ours, theirs] = [copyOf(origin), copyOf(origin)];
  ours.ok('issue', 'update', id, '--state', 'confirmed');
  theirs.ok('issue', 'update', id, '--state', 'rejected');
  await mergeFrom(contextFor(ours), contextFor(theirs));
  const [conflict, ...others] = ours.ok('status').conflicts;
  assert.equal([conflict.id, conflict.subject, others], [id, 'state', []]);
  assert.equal(
    conflict.values.map(({ value }) => value),
    ['rejected', 'confirmed'],
  );
  assert.is(ours.ok('issue', 'show', id).state, 'rejected');
  assert.match(ours.katz('status', '--text').stdout, `git katz issue update --id ${id.slice(0, 8)}`);
  assert.is(ours.ok('validate').warnings[0].code, 'conflict');
  ours.ok('issue', 'update', id, '--state', 'rejected');
  assert.equal(ours.ok('status').conflicts, []);
});

test('equal values are no conflict', async () => {
  const [ours, theirs] = [copyOf(origin), copyOf(origin)];
  for (const clone of [ours, theirs]) clone.ok('issue', 'update', id, '--state', 'open');
  await mergeFrom(contextFor(ours), contextFor(theirs));
  assert.equal(ours.ok('status').conflicts, []);
});

test('two texts registered at one commit conflict, and each keeps its anchors', async () => {
  const base = Sandbox.initialised();
  base.commit();
  const [ours, theirs] = [copyOf(base), copyOf(base)];
  ours.pipe('One text is here.', 'paper', 'register', '-');
  const mine = ours.file('text is');
  theirs.pipe('And another text is there.', 'paper', 'register', '-');
  await mergeFrom(contextFor(ours), contextFor(theirs));
  assert.is(ours.ok('status').conflicts[0].subject, 'text');
  assert.is(ours.ok('issue', 'show', mine.id).location, null);
  ours.pipe('One text is here.', 'paper', 'register', '-', '--replace');
  assert.equal([ours.ok('status').conflicts, ours.ok('issue', 'show', mine.id).location], [[], mine.location]);
});

test('a merge takes what is sound, keeps what it cannot read, and loses nothing of ours', async () => {
  const [ours, theirs] = [copyOf(origin), copyOf(origin)];
  const [filing] = ledgerPaths(origin).filter((path) => path.startsWith('issues/'));
  const [text] = ledgerPaths(origin).filter((path) => path.startsWith('texts/'));
  theirs.file('The gauge');
  const future = eventFile('reactions/ab', { type: 'reaction.added', entity: 'ab', data: [1] });
  const broken = eventFile(issueFolder(id), { type: 'issue.filed', entity: id, clock: 'soon' });
  forge(theirs, { ...future, ...broken, [filing]: '{}', [text]: null, 'hooks/run.sh': 'echo' });
  const { refused } = await mergeFrom(contextFor(ours), contextFor(theirs));
  assert.equal(refused.map(({ code }) => code).sort(), ['event_hash_mismatch', 'invalid_envelope', 'stray_file']);
  assert.ok(ledgerPaths(ours).includes(Object.keys(future)[0]));
  assert.equal([ours.ok('issue', 'list').count, ours.ok('validate').warnings[0].code], [2, 'unknown_event']);
});

test('a ledger of a later format is refused, ours or theirs', async () => {
  const [ours, theirs] = [copyOf(origin), copyOf(origin)];
  forge(theirs, { 'format.json': '{"format": 2}' });
  assert.match(theirs.fails(3, 'unsupported_format', 'issue', 'list').message, 'format 2');
  assert.is(await mergeFrom(contextFor(ours), contextFor(theirs)).catch((error) => error.code), 'unsupported_format');
});

test.run();
