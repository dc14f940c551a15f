import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { eventFile, forge, issueFolder, LEDGER, ledgerPaths } from '../support/forge.js';
import { addRemote, copyOf, hookedPaper } from './papers.js';

const { repo: origin, ids } = hookedPaper();
const server = addRemote(origin);
server.ok('hooks', 'install', '--server');
origin.ok('hooks', 'uninstall');
origin.write('scan.pdf', '%PDF-1.4 A scan');
origin.ok('add', 'scan.pdf');
origin.ok('push', '--files');
const event = ledgerPaths(origin).find((path) => path.startsWith(issueFolder(ids.gauge)));

function pair() {
  const [repo, remote] = [copyOf(origin), copyOf(server)];
  repo.git('remote', 'set-url', 'origin', remote.dir);
  return [repo, remote];
}

function assertRefused([repo, remote], refspec, reason) {
  const before = remote.git('for-each-ref');
  const { status, stderr } = repo.exec('git', ['push', '--force', 'origin', refspec]);
  assert.equal([status, remote.git('for-each-ref')], [1, before], stderr);
  assert.match(stderr, reason);
}

for (const [what, files, reason] of [
  ['removes an event', { [event]: null }, 'removes records'],
  ['alters an event', { [event]: '{}' }, event],
  ['adds an event with no envelope', eventFile(issueFolder(ids.gauge), { clock: 'noon' }), 'no ledger may hold'],
  ['adds a stray file', { 'notes.txt': 'Hello' }, 'notes.txt'],
  ['removes the format', { 'format.json': null }, 'format.json'],
]) {
  test(`a push that ${what} is refused, even where purges are allowed`, () => {
    const [repo, remote] = pair();
    remote.git('config', 'katz.allowPurge', 'true');
    forge(repo, files);
    assertRefused([repo, remote], LEDGER, reason);
  });
}

test('the ledger and the files cannot be deleted, nor the ledger wound back', () => {
  const both = pair();
  assertRefused(both, `:${LEDGER}`, 'cannot be deleted');
  assertRefused(both, ':refs/katz/files', 'katz.allowPurge');
  assertRefused(both, `${LEDGER}~:${LEDGER}`, 'removes records');
});

test("a branch and a later release's event are let in", () => {
  const [repo, remote] = pair();
  forge(repo, eventFile(issueFolder(ids.gauge), { type: 'issue.starred', entity: ids.gauge, data: {} }));
  repo.git('push', 'origin', 'main', LEDGER);
  assert.equal(ledgerPaths(remote), ledgerPaths(repo));
});

test("a purge needs the server's setting, and what it erased cannot be pushed back", () => {
  const [repo, remote] = pair();
  const content = repo.exec('git', ['show', `${LEDGER}:${event}`]).stdout;
  repo.ok('purge', ids.gauge, '--yes');
  assert.match(repo.katz('push').json.error.message, 'katz.allowPurge');
  assert.ok(ledgerPaths(remote).includes(event));
  remote.git('config', 'katz.allowPurge', 'true');
  repo.ok('push');
  assert.not(ledgerPaths(remote).includes(event));
  forge(repo, { [event]: content });
  assertRefused([repo, remote], LEDGER, 'brings back what was purged');
});

test.run();
