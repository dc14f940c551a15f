import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findRemote } from '../../lib/git/remote/remote.ts';
import { added, edited, removed } from '../../lib/library/records/entry-events.ts';
import { notesAppended } from '../../lib/library/records/reading-events.ts';
import { sources } from '../../lib/library/records/sources.ts';
import { fileIssue } from '../../lib/review/issues/file-issue.ts';
import { anchored, investigated, ISSUE_STATES, stateChanged } from '../../lib/review/issues/issue-events.ts';
import { issues } from '../../lib/review/issues/issues.ts';
import { activeVersion } from '../../lib/review/versions/active-version.ts';
import { pull } from '../../lib/sharing/pull.ts';
import { push } from '../../lib/sharing/push.ts';
import { LEDGER, ledgerPaths } from '../support/forge.js';
import { closeContexts, contextFor, wholeState } from '../support/ledgers.js';
import { Sandbox } from '../support/sandbox.js';
import { rolls, sized } from './sizes.js';

test.after.each(closeContexts);

async function exchangeOf({ ledger, repository, warn }) {
  const remote = await findRemote(repository, 'origin');
  return { ledger, remote, withFiles: false, consent: async () => false, warn };
}

const pullInto = async (clone) => assert.equal((await pull(await exchangeOf(clone))).pulled.problems, []);
const pushFrom = async (clone) => assert.equal((await push(await exchangeOf(clone), false)).pulled.problems, []);

function edit({ ledger }, pick) {
  return ledger.transact(async (tx) => {
    const version = await activeVersion(tx);
    const canonical = await version.canonical();
    const rows = await tx.rows(issues);
    const [{ id }, source] = [rows[pick % rows.length], `src_${String(pick % 3).repeat(12)}`];
    const entry = { type: 'book', key: `key${pick % 5}`, fields: [{ name: 'title', value: `${pick}` }] };
    const state = ISSUE_STATES[(pick >> 3) % ISSUE_STATES.length];
    await [
      () => fileIssue(tx, version, { title: `Issue ${pick}`, byte_start: 0, byte_end: 1 + (pick % 7) }),
      () => tx.append(issues, id, stateChanged, { state, reason: null, version: version.commit }),
      () => tx.append(issues, id, investigated, { verdict: 'uncertain', notes: `${pick}`, version: version.commit }),
      () => tx.append(issues, id, anchored, { text: canonical.hash, span: canonical.span(pick % 3, 5) }),
      () => tx.append(sources, source, added, { entry, position: 0 }),
      () => tx.append(sources, source, edited, { set: [{ name: 'year', value: `${pick}` }] }),
      () => tx.append(sources, source, notesAppended, { text: `${pick}` }),
      () => tx.append(sources, source, removed, {}),
    ][pick % 8]();
  });
}

for (const seed of sized([1], [1, 2, 3])) {
  test(`three clones that edit, pull, push and race at random end alike, with every event (seed ${seed})`, async () => {
    const [remote, first] = [Sandbox.repository('--bare'), Sandbox.reviewing()];
    first.file('This proves');
    first.git('push', '-q', remote.dir, 'main');
    first.ok('push', remote.dir);
    // Each clone's clock is wrong in its own way.
    const clones = [2001, 2026, 2050].map((year) => {
      const sandbox = new Sandbox();
      sandbox.git('clone', '-q', remote.dir, '.');
      return contextFor(sandbox, () => new Date(`${year}-01-01`));
    });
    for (const clone of clones) await pullInto(clone);

    let events = ledgerPaths(remote).length;
    for (const roll of rolls(seed, sized(24, 300), 3 * 20 * 1000)) {
      const [clone, action] = [clones[roll % 3], Math.floor(roll / 3) % 20];
      if (action < 14) await edit(clone, Math.floor(roll / 60)).then(() => events++);
      else if (action < 16) await pullInto(clone);
      else if (action < 19) await pushFrom(clone);
      else await Promise.all(clones.map(pushFrom));
    }
    await Promise.all(clones.map(pushFrom));
    for (const clone of clones) await pullInto(clone);

    assert.is(ledgerPaths(remote).length, events);
    const stored = (sandbox) => [sandbox.git('rev-parse', `${LEDGER}^{tree}`), sandbox.note()];
    const expected = await wholeState(contextFor(remote));
    for (const clone of clones) {
      assert.equal([stored(clone.sandbox), clone.warnings], [stored(remote), []]);
      assert.equal(await wholeState(clone), expected);
      clone.sandbox.git('fsck', '--strict');
    }
  });
}

test.run();
