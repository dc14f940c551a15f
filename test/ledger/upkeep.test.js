import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { updateIssue } from '../../lib/commands/issue/update.ts';
import { closeContexts, contextFor } from '../support/ledgers.js';
import { Sandbox } from '../support/sandbox.js';

test.after.each(closeContexts);

async function until(isDone, what) {
  for (let waited = 0; !isDone(); waited += 50) {
    assert.ok(waited < 60_000, what);
    await setTimeout(50);
  }
}

const packs = (repo) => readdirSync(repo.path('.git/objects/pack')).filter((name) => name.endsWith('.pack')).length;

/** A review whose next write is the one that asks git, which then finds more packs than it likes. */
function due() {
  const repo = Sandbox.reviewing();
  for (const quote of ['This proves', 'The gauge']) {
    repo.file(quote);
    repo.git('repack', '-qd');
  }
  repo.git('config', 'gc.autoPackLimit', '1');
  repo.write('.git/katz/writes', '.'.repeat(99));
  return repo;
}

/** Puts a git on the path that notes each call for maintenance, and then does this instead. */
function watched(repo, instead = 'exit 0') {
  const [shims, git] = [new Sandbox(), repo.exec('sh', ['-c', 'command -v git']).stdout.trim()];
  const log = shims.write('log', '');
  const script = `[ "$1" = maintenance ] || exec "${git}" "$@"\necho "$* [$GIT_INDEX_FILE]" >>"${log}"\n${instead}`;
  shims.exec('chmod', ['+x', shims.write('git', `#!/bin/sh\n${script}\n`)]);
  const calls = () => readFileSync(log, 'utf8').split('\n').filter(Boolean);
  return { user: repo.withEnv({ PATH: shims.dir + delimiter + repo.env.PATH }), calls };
}

test('a process that stays open has git pack the repository, and goes on writing meanwhile', async () => {
  const repo = due();
  const context = contextFor(repo);
  const [{ id }] = repo.ok('issue', 'list').issues;
  for (let n = 0; n < 20; n++) await updateIssue.run(context, { id, state: n % 2 ? 'open' : 'confirmed' });
  await until(() => packs(repo) === 1 && !existsSync(repo.path('.git/gc.pid')), 'git packs');
  assert.is((await updateIssue.run(context, { id, state: 'rejected' })).status_history.length, 22);
  assert.equal(context.warnings, []);
  repo.assertSound();
});

test('git is asked once in a hundred writes', async () => {
  const { user, calls } = watched(Sandbox.reviewing());
  const { id } = user.file('This proves');
  const context = contextFor(user.withEnv({ GIT_INDEX_FILE: user.path('.git/index') }));
  for (let n = 0; n < 150; n++) await updateIssue.run(context, { id, state: 'open' });
  await until(() => calls().length > 0, 'git is asked');
  assert.equal(calls(), ['maintenance run --auto --quiet []']);
});

test('a batch and a pull count for more, since each leaves a pack', () => {
  const [repo, clone] = [Sandbox.reviewing(), Sandbox.initialised()];
  const tally = (one) => readFileSync(one.path('.git/katz/writes')).length;
  const [before, cloneBefore] = [tally(repo), tally(clone)];
  const batch = Array.from({ length: 20 }, () => ({ title: 'T', quote: 'The gauge' }));
  repo.ok('issue', 'write', '--batch', repo.write('batch.json', JSON.stringify(batch)));
  clone.git('remote', 'add', 'origin', repo.dir);
  clone.ok('pull');
  assert.equal([tally(repo) - before, tally(clone) - cloneBefore], [10, 10]);
});

test('a command ends, with its pipes closed, while maintenance is still at work or failing', async () => {
  const repo = due();
  const [held, left] = [repo.write('held', ''), repo.path('left')];
  const { user, calls } = watched(
    repo,
    `echo no; echo no >&2; while [ -e "${held}" ]; do sleep 0.1; done; touch "${left}"; exit 1`,
  );
  const { status, stderr, json } = await user.start('issue', 'write', '--title', 'T', '--quote', 'The gauge');
  assert.equal([status, stderr, json.ok], [0, '', true]);
  await until(() => calls().length > 0, 'git is asked');
  repo.exec('rm', [held]);
  await until(() => existsSync(left), 'it outlives the command');
});

test('maintenance.auto and gc.auto turn it off', async () => {
  const { user, calls } = watched(due());
  user.git('config', 'maintenance.auto', 'false');
  assert.is((await user.start('issue', 'write', '--title', 'T', '--quote', 'The gauge')).status, 0);
  const repo = due();
  repo.git('config', 'gc.auto', '0');
  repo.file('The gauge');
  await setTimeout(1000);
  assert.equal([calls(), packs(repo)], [[], 2]);
});

test.run();
