import { chmodSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forge, issueFolder, ledgerPaths, sha256 } from '../support/forge.js';
import { PAPER } from '../support/sandbox.js';
import { addSource, assertHealthy, assertNowhere, clone, everythingIn, scene, team, titles, treeOf } from './team.js';

const PDF = '%PDF-1.4 SECRET file';

/** Each kind of thing holds a secret, and Ada, Bob and the remote have them all. */
const leaked = scene(({ root, ada, bob, issue }) => {
  const remark = ada.ok('issue', 'write', '--title', 'SECRET issue', '--quote', 'gauge').id;
  const before = ledgerPaths(ada);
  ada.ok('issue', 'investigate', issue, '--verdict', 'uncertain', '--notes', 'SECRET event');
  const event = ledgerPaths(ada).find(
    (path) => !before.includes(path) && ada.git('show', `refs/katz/ledger:${path}`).includes('SECRET'),
  );
  addSource(ada, 'leak', 'SECRET source');
  ada.ok('add', root.write('book.pdf', PDF));
  ada.ok('push', '--files');
  bob.ok('pull', '--files');
  return { remark, event: event.slice(-69, -5) };
}, team);

test('an issue, an event, a source and a file are erased here, on the remote, and in a clone that confirms', () => {
  const { root, ada, bob, remote, remark, event } = leaked();
  assert.match(ada.fails(2, 'confirmation_required', 'purge', remark).hint, '--yes');
  const things = { issue: remark, event, source: 'leak', file: sha256(PDF) };
  for (const [kind, id] of Object.entries(things)) {
    assert.match(everythingIn(ada), `SECRET ${kind}`);
    ada.ok('purge', id, '--yes');
    assertNowhere(new RegExp(`SECRET ${kind}`), ada);
  }
  assert.is(ada.ok('push').history_replaced, true);
  assert.is(bob.ok('pull', '--yes').purges.length, 4);
  const fresh = clone(root, 'fresh');
  assert.equal(fresh.ok('pull', '--files').pending_purges, []);
  assertNowhere(/SECRET/, ada, bob, fresh, remote);
  assert.equal(titles(bob), ['About This proves']);
  assert.is(ada.katz('add', root.path('book.pdf'), '--force-duplicate').json.error.code, 'purged');
  for (const one of [ada, bob]) assertHealthy(one);
});

test('a clone that has not confirmed keeps its copy and can go on working, but cannot bring it back', () => {
  const { root, ada, bob, remote, remark } = leaked();
  const gone = /SECRET (issue|file|reply)/;
  for (const id of [remark, sha256(PDF)]) ada.ok('purge', id, '--yes');
  ada.ok('push');
  bob.ok('issue', 'update', '--id', remark, '--state', 'open', '--reason', 'SECRET reply');
  bob.file('twice');
  bob.ok('add', root.write('again.pdf', PDF), '--force-duplicate');
  const { pending_purges, problems } = bob.ok('push', '--files');
  assert.equal([pending_purges.length, problems], [2, []]);
  assert.match(bob.note(), 'SECRET issue');
  assert.is(bob.ok('status').unpushed, 0);
  assert.is(bob.ok('review', 'push', 'again').events, 0);
  assertNowhere(gone, remote);
  assert.match(remote.note('main'), 'About twice');
  bob.ok('push', '--yes');
  assertNowhere(gone, bob, remote);
  assert.is(treeOf(bob), treeOf(remote));
  bob.assertSound();
});

for (const kind of ['text', 'version']) {
  test(`a ${kind} takes its issues with it, and those that were only carried there stay`, () => {
    const { ada, remote } = team();
    const text = `${PAPER}\nA SECRET text.\n`;
    ada.revise(text);
    const commit = ada.git('rev-parse', 'HEAD');
    ada.file('SECRET text');
    ada.ok('push');
    ada.ok('purge', kind === 'text' ? sha256(text) : commit, '--yes');
    ada.ok('push');
    ada.git('reset', '-q', '--hard', 'HEAD^');
    ada.git('reflog', 'expire', '--expire=all', 'HEAD', 'main');
    assertNowhere(/SECRET/, ada, remote);
    assert.equal(titles(ada), ['About This proves']);
    assertHealthy(ada);
  });
}

test('a purge reaches the reviews, as refs and as branches, and a branch that cannot be cleaned does not block it', () => {
  const { ada, bob, remote } = team();
  const { id } = bob.ok('issue', 'write', '--title', 'SECRET remark', '--quote', 'gauge');
  bob.file('twice');
  bob.ok('review', 'push', 'r2');
  bob.ok('review', 'push', 'r2', '--as-branch');
  ada.git('fetch', '-q');
  ada.ok('pull');
  ada.ok('review', 'accept', 'r2', '--only', id);
  ada.ok('purge', id, '--yes');
  assertNowhere(/SECRET/, ada);

  const hook = remote.write('hooks/update', '#!/bin/sh\ntest "$1" != refs/heads/katz-review/r2\n');
  chmodSync(hook, 0o755);
  const { status, stdout, stderr } = ada.katz('push');
  assert.is(status, 0, stdout);
  assert.match(stdout + stderr, 'The review r2 still holds');
  assert.is(treeOf(remote), treeOf(ada));
  chmodSync(hook, 0o644);
  ada.ok('push');
  bob.ok('pull', '--yes');
  assertNowhere(/SECRET/, ada, bob, remote);
  assert.match(remote.git('show', 'katz-review/r2:katz-reviews/r2/README.md'), 'About twice');
});

test('a clone that has the purged event only in its history does not push that history back', () => {
  const { root, ada, remote, remark } = leaked();
  forge(remote, { [ledgerPaths(ada).find((path) => path.startsWith(issueFolder(remark)))]: null });
  const late = clone(root, 'late');
  late.ok('pull');
  ada.ok('purge', remark, '--yes');
  ada.ok('push');
  late.ok('push');
  assertNowhere(/SECRET issue/, late, remote);
});

test.run();
