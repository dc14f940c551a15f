import { chmodSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forge, LEDGER, ledgerPaths, sha256 } from '../support/forge.js';
import { addSource, clone, FILES, NOTES, startTeam, team, titles, treeOf } from './team.js';

const hook = (sandbox, path, body) => chmodSync(sandbox.write(path, `#!/bin/sh\n${body}\n`), 0o755);

test('a push that loses a race merges and tries again, without force', () => {
  const { ada, bob, remote } = team();
  remote.git('config', 'receive.denyNonFastForwards', 'true');
  ada.file('twice');
  bob.file('gauge');
  hook(ada, '.git/hooks/pre-push', 'rm "$0"; cd ../bob && env -u GIT_DIR git katz push >/dev/null');
  const { pulled, pushed } = ada.ok('push');
  assert.equal([pulled, pushed], [1, 1]);
  assert.is(treeOf(remote), treeOf(ada));
  assert.match(remote.note('main'), /About twice[^]*About gauge/);
});

test('two people who ran init separately can merge', () => {
  const { root, ada, remote } = startTeam();
  const bob = clone(root, 'bob', '-c', 'user.name=Bob Poe');
  for (const one of [ada, bob]) {
    one.ok('init');
    addSource(one, one === ada ? 'tides' : 'gauges', one === ada ? 'Tides' : 'Gauges');
    one.ok('push');
  }
  assert.is(treeOf(bob), treeOf(remote));
  assert.match(remote.note('main'), '2 sources added');
});

test('a conflict is listed with both values and the command that settles it, and status counts what is unpushed', () => {
  const { ada, bob, issue } = team();
  bob.ok('issue', 'update', '--id', issue, '--state', 'rejected');
  bob.ok('push');
  ada.ok('issue', 'update', '--id', issue, '--state', 'confirmed');
  const { status, stdout } = ada.katz('pull', '--text');
  assert.is(status, 0);
  assert.match(stdout, /kept +confirmed +Ada Roe.*\n +lost +rejected +Bob Poe/);
  ada.ok(.../To settle it: git katz (.*)/.exec(stdout)[1].replace('<state>', 'rejected').split(' '));
  assert.is(ada.ok('status').unpushed, 2);
  assert.equal(ada.ok('push').conflicts, []);
  assert.is(ada.ok('status').unpushed, 0);
});

test('attachments travel only with --files, and a damaged one is not taken', () => {
  const { root, ada, bob, remote } = team();
  const content = '%PDF-1.4 a paper';
  const path = `files/${sha256(content).slice(0, 2)}/${sha256(content)}`;
  ada.ok('add', root.write('gauges.pdf', content));
  ada.ok('push');
  assert.is(remote.git('for-each-ref', FILES), '');
  assert.is(ada.ok('status').sharing.unpushed_files, 1);
  assert.is(ada.ok('push', '--files').files_pushed, 1);
  assert.equal(
    bob.ok('pull').files_elsewhere.map(({ name }) => name),
    ['gauges.pdf'],
  );
  bob.assertSound();

  forge(remote, { [path]: 'something else', 'run.sh': 'stray' }, FILES);
  const { files_pulled, problems } = bob.ok('pull', '--files');
  assert.equal([files_pulled, problems.map(({ code }) => code).sort()], [0, ['checksum_mismatch', 'stray_file']]);
  ada.ok('push', '--files');
  assert.equal(bob.ok('pull', '--files').files_elsewhere, []);
  assert.equal(ledgerPaths(bob, FILES), [path]);
  assert.is(bob.git('show', `${FILES}:${path}`), content);
});

test('a shallow clone sees the review of a commit that it lacks, and can push', () => {
  const { root, ada, remote } = team();
  ada.commit({ 'other.txt': 'more' });
  ada.git('push', '-q');
  const shallow = clone(root, 'shallow', '--depth=1');
  shallow.ok('pull');
  shallow.file('gauge');
  assert.equal(titles(shallow), ['About This proves', 'About gauge']);
  assert.is(shallow.ok('push').pushed, 1);
  assert.is(shallow.git('rev-list', '--count', 'HEAD'), '1');
  remote.git('fsck', '--strict');
});

test('a partial clone gets the blobs in one batch, and then works offline', () => {
  const { root, remote } = team();
  remote.git('config', 'uploadpack.allowFilter', 'true');
  const partial = clone(root, 'partial', '--filter=blob:none');
  // An ordinary fetch leaves the blobs out, and a later one sees no need to send them.
  partial.git('fetch', '-q', 'origin', `${LEDGER}:refs/fetched`);
  const trace = root.path('trace');
  assert.is(partial.withEnv({ GIT_TRACE: trace }).ok('pull').pulled, 2);
  assert.is(readFileSync(trace, 'utf8').match(/built-in: git fetch /g).length, 2);
  partial.git('remote', 'set-url', 'origin', root.path('absent.git'));
  assert.equal(titles(partial), ['About This proves']);
});

test('a mirror clone pushes the records and nothing else', () => {
  const { root, bob, remote } = team();
  const mirror = clone(root, 'mirror.git', '--mirror');
  mirror.git('branch', 'private', 'main');
  addSource(mirror, 'tides', 'Tides');
  bob.file('gauge');
  bob.ok('push');
  const { pulled, pushed } = mirror.ok('push');
  assert.equal([pulled, pushed], [1, 1]);
  assert.is(treeOf(mirror), treeOf(remote));
  assert.is(remote.git('branch', '--list', 'private'), '');
});

test("people's own notes on our ref are all kept, even on a commit that has ours", () => {
  const { ada, bob, remote } = team();
  const reviewed = ada.git('rev-parse', 'HEAD');
  const plain = ada.commit();
  ada.git('push', '-q');
  bob.git('pull', '-q');
  ada.git('notes', '--ref=katz', 'add', '-m', 'From Ada', plain);
  ada.git('notes', '--ref=katz', 'append', '-m', 'Sent to the journal', reviewed);
  bob.git('notes', '--ref=katz', 'add', '-m', 'From Bob', plain);
  addSource(bob, 'tides', 'Tides');
  ada.file('gauge');
  for (const one of [ada, bob, ada]) one.ok('push');
  assert.match(remote.note(plain), /From Ada[^]*From Bob/);
  for (const part of ['From Ada', 'From Bob', 'Tides']) assert.is(remote.note(plain).split(part).length, 2, part);
  for (const part of ['Sent to the journal', 'About gauge'])
    assert.is(remote.note(reviewed).split(part).length, 2, part);
  assert.is(treeOf(ada, NOTES), treeOf(remote, NOTES));
});

test('a remote that cannot be reached, or says no, is named with the cause; refused notes are only a warning', () => {
  const { root, ada, remote } = team();
  ada.file('gauge');
  assert.match(ada.fails(5, 'transport_failed', 'push', root.path('absent.git')).message, 'absent.git');
  assert.match(ada.katz('pull', 'orign').json.error.hint, 'origin');
  hook(remote, 'hooks/update', 'echo "Read only" >&2; exit 1');
  assert.match(ada.fails(1, 'push_rejected', 'push').message, 'Read only');
  hook(remote, 'hooks/update', `test "$1" != ${NOTES}`);
  const { status, stdout, stderr } = ada.katz('push');
  assert.is(status, 0);
  assert.match(stdout + stderr, 'not the git notes');
  assert.is(treeOf(remote), treeOf(ada));
});

test.run();
