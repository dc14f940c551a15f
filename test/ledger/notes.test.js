import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stateChanged } from '../../lib/review/issues/issue-events.ts';
import { issueNotes } from '../../lib/review/issues/issue-notes.ts';
import { issues } from '../../lib/review/issues/issues.ts';
import { ledgerPaths, sha256 } from '../support/forge.js';
import { contextFor } from '../support/ledgers.js';
import { Sandbox } from '../support/sandbox.js';

const NOTES = 'refs/notes/katz';

test('the note lists each issue with its state, line and latest verdict', () => {
  const repo = Sandbox.reviewing();
  const { id } = repo.file('The gauge');
  repo.ok('issue', 'investigate', id, '--verdict', 'confirmed', '--state', 'open');
  assert.match(
    repo.git('log', '--notes=katz'),
    new RegExp(`${id.slice(0, 8)} +open +line 8 +About The gauge \\[verdict: confirmed]`),
  );
});

test('the note is bounded, and keeps what needs attention', () => {
  const repo = Sandbox.reviewing();
  const batch = Array.from({ length: 300 }, (_, n) => ({
    title: `${n} ${'x'.repeat(500)}`,
    quote: 'twice',
    state: 'rejected',
  }));
  repo.pipe(
    JSON.stringify([...batch, { title: 'Urgent', quote: 'fell', state: 'confirmed' }]),
    'issue',
    'write',
    '--batch',
    '-',
  );
  assert.match(repo.note(), /301 issues.*\n.*Urgent[^]*and 201 more/);
  assert.ok(repo.note().length < 15_000);
});

test('notes that git itself has fanned out are all kept, with one path for each object', () => {
  const repo = Sandbox.reviewing();
  const stream = Array.from(
    { length: 300 },
    (_, n) => `commit refs/heads/other\nmark :${n + 1}\ncommitter A <a@b> ${n} +0000\ndata 0\n`,
  );
  const notes = stream.map((_, n) => `N inline :${n + 1}\ndata 4\nmine\n`).join('');
  repo.gitWith(
    `${stream.join('')}commit ${NOTES}\ncommitter A <a@b> 1 +0000\ndata 0\nfrom ${NOTES}^0\n${notes}`,
    'fast-import',
    '--quiet',
  );
  repo.git('notes', '--ref=katz', 'append', '-m', 'more', 'other');
  repo.file('The gauge');
  const objects = ledgerPaths(repo, NOTES).map((path) => path.replaceAll('/', ''));
  assert.equal([objects.length, new Set(objects).size, repo.note('other~5')], [301, 301, 'mine']);
  assert.match(repo.note(), 'About The gauge');
});

test('a flat tree of notes is fanned out', () => {
  const repo = Sandbox.reviewing();
  const blob = repo.gitWith('mine', 'hash-object', '-w', '--stdin');
  const objects = [
    repo.git('rev-parse', 'HEAD'),
    ...Array.from({ length: 5000 }, (_, n) => sha256(`${n}`).slice(0, 40)),
  ];
  const tree = repo.gitWith(objects.map((name) => `100644 blob ${blob}\t${name}\n`).join(''), 'mktree');
  repo.git('update-ref', NOTES, repo.git('commit-tree', '-m', 'Flat', tree));
  repo.file('The gauge');
  assert.equal([repo.git('ls-tree', NOTES).split('\n').length, ledgerPaths(repo, NOTES).length], [256, 5001]);
  assert.match(repo.note(), 'About The gauge');
  repo.assertSound();
});

test('a failure to write the notes is a warning, which the next write mends', () => {
  const repo = Sandbox.reviewing();
  const lock = repo.write(`.git/${NOTES}.lock`, '');
  const { status, stderr } = repo.katz('issue', 'write', '--title', 'First', '--quote', 'gauge');
  assert.equal([status, repo.ok('issue', 'list').count], [0, 1]);
  assert.match(stderr, /warning: .*notes.*katz\.lock/);
  rmSync(lock);
  repo.ok('spotter', 'init-catalog');
  assert.match(repo.note(), 'First');
});

test('a note that was amended write by write is the one that is made afresh', async () => {
  const repo = Sandbox.reviewing();
  const batch = Array.from({ length: 160 }, (_, n) => ({ title: `${n}`, byte_start: n % 70, byte_end: 71 }));
  const { issues: filed, commit = filed[0].commit } = repo.pipe(
    JSON.stringify(batch),
    'issue',
    'write',
    '--batch',
    '-',
  ).json;
  const { ledger, repository } = contextFor(repo);
  // Enough leave the top of the list to exhaust what is kept of it.
  for (const [n, { id }] of filed.slice(0, 70).entries()) {
    const change = { state: n % 9 ? 'rejected' : 'open', reason: null, version: commit };
    await ledger.transact((tx) => tx.append(issues, id, stateChanged, change));
    if (n % 10 !== 9) continue;
    const [[, fresh]] = issueNotes.render(await issueNotes.digest(await ledger.read()));
    assert.is(repo.note(), `git katz\n\n${fresh}\n--`);
  }
  repository.close();
});

test.run();
