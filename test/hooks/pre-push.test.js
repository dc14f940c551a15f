import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { eventFile, forge, issueFolder, LEDGER, ledgerPaths } from '../support/forge.js';
import { PAPER } from '../support/sandbox.js';
import { addRemote, copyOf, hookedPaper } from './papers.js';

const { repo: origin, ids } = hookedPaper();
const faulty = (state) =>
  eventFile(issueFolder(ids.gauge), { type: 'issue.state-changed', entity: ids.gauge, data: { state } });

function pair() {
  const repo = copyOf(origin);
  return [repo, addRemote(repo)];
}

function push(repo, status, refspec = 'main') {
  const result = repo.exec('git', ['push', '-q', 'origin', refspec]);
  assert.is(result.status, status, result.stderr);
  return result.stderr;
}

test('a faulty record from the remote stops no push, but one of our own does', () => {
  const [repo, remote] = pair();
  repo.ok('push');
  forge(remote, faulty(1));
  repo.ok('pull');
  assert.is(repo.katz('validate').json.ok, false);
  assert.is(push(repo, 0), '');
  forge(repo, faulty(2));
  assert.match(push(repo, 1, 'main:other'), 'The ledger is invalid, with 1 error');
});

test('the gate judges the commit that is pushed, not the one checked out', () => {
  const [repo] = pair();
  repo.git('config', 'katz.gate', 'confirmed');
  repo.git('checkout', '-qb', 'fixed');
  repo.revise(PAPER.replace('proves', 'hints'));
  repo.ok('issue', 'update', ids.proves, '--state', 'resolved');
  assert.match(push(repo, 1, 'main'), /1 unresolved confirmed issue:\n.*About proves/);
  repo.git('checkout', '-q', 'main');
  push(repo, 0, 'fixed');
  repo.git('commit', '-qnm', 'Later', '--allow-empty');
  repo.git('tag', '-am', 'Submitted', 'v1');
  assert.match(push(repo, 1, 'v1'), 'About proves');
  push(repo, 0, ':fixed');
});

test('with no gate a push goes through, with a reminder until the records are pushed', () => {
  const [repo, remote] = pair();
  assert.match(push(repo, 0), '5 events not pushed to origin');
  assert.is(remote.git('for-each-ref', 'refs/katz'), '');
  repo.ok('push');
  assert.is(push(repo, 0, 'main:other'), '');
});

test('katz.autoPush sends the records along, and their refusal does not hold up the branch', () => {
  const [repo, remote] = pair();
  repo.git('config', 'katz.autoPush', 'true');
  assert.match(push(repo, 0), 'Pushed 5 events to origin');
  assert.equal([ledgerPaths(remote), remote.note('main')], [ledgerPaths(repo), repo.note()]);
  repo.file('moon');
  remote.git('config', 'receive.hideRefs', LEDGER);
  assert.match(push(repo, 0, 'main:other'), 'The records were not pushed');
});

test('the gate reads the update that the pre-commit framework passes in the environment', () => {
  const [repo] = pair();
  repo.git('config', 'katz.gate', 'confirmed');
  const env = { PRE_COMMIT_TO_REF: repo.git('rev-parse', 'HEAD'), PRE_COMMIT_REMOTE_BRANCH: 'refs/heads/main' };
  const { status, stdout } = repo.withEnv(env).pipe('', 'hooks', 'run', 'pre-push', '--text');
  assert.is(status, 1);
  assert.match(stdout, 'About proves');
});

test.run();
