import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEDGER } from '../support/forge.js';
import { newFolder, PAPER, Sandbox } from '../support/sandbox.js';

const titles = (repo, ...args) => repo.ok('issue', 'list', ...args).issues.map(({ title }) => title);

function reviewIn(repo) {
  const { id } = repo.file('The gauge');
  repo.ok('issue', 'update', id, '--state', 'open');
  assert.ok(titles(repo, '--state', 'open').includes('About The gauge'));
  assert.match(repo.note(repo.ok('paper', 'status').commit), 'About The gauge');
  repo.assertSound();
}

function cloneOf(repo, ...options) {
  const clone = new Sandbox();
  clone.git('clone', '-q', ...options, `file://${repo.dir}`, '.');
  clone.git('fetch', '-q', 'origin', `${LEDGER}:${LEDGER}`);
  return clone;
}

test('nothing is written to the work tree or the index, and our refs have a reflog', () => {
  const repo = Sandbox.reviewing();
  reviewIn(repo);
  repo.ok('report', 'generate');
  assert.is(repo.git('status', '--porcelain', '--ignored'), '');
  assert.is(repo.git('reflog', LEDGER).split('\n').length, 4);
  assert.equal(repo.git('for-each-ref', '--format=%(refname)').split('\n'), [
    'refs/heads/main',
    LEDGER,
    'refs/notes/katz',
  ]);
});

test('a file is named from the folder where the command was typed, even through an alias', () => {
  const repo = Sandbox.initialised();
  repo.commit({ 'text/paper.md': PAPER });
  repo.git('config', 'alias.k', '!git-katz');
  assert.is(repo.at('text').exec('git', ['k', 'paper', 'register', 'paper.md']).status, 0);
  assert.equal(repo.at('text').file('gauge').location.source, { file: 'text/paper.md', line: 8 });
});

test('linked worktrees share one ledger', () => {
  const repo = Sandbox.reviewing();
  const linked = new Sandbox(newFolder());
  repo.git('worktree', 'add', '-q', '-b', 'side', linked.dir);
  reviewIn(linked);
  assert.equal(titles(repo), ['About The gauge']);
});

test('a bare repository can be reviewed in', () => {
  const bare = cloneOf(Sandbox.reviewing(), '--bare');
  reviewIn(bare);
  assert.is(bare.pipe('Other text.', 'paper', 'register', '-', '--replace').json.replaced, true);
});

test('a SHA-256 repository works', () => {
  const repo = Sandbox.reviewing(PAPER, '--object-format=sha256');
  reviewIn(repo);
  assert.is(repo.ok('paper', 'status').commit.length, 64);
});

const hasReftable = new Sandbox().exec('git', ['init', '--ref-format=reftable']).status === 0;
if (hasReftable) test('a reftable repository works', () => reviewIn(Sandbox.reviewing(PAPER, '--ref-format=reftable')));

test('packed refs, packed objects and a detached HEAD change nothing', () => {
  const repo = Sandbox.reviewing();
  repo.file('twice');
  repo.git('gc', '-q', '--prune=now');
  repo.git('checkout', '-q', '--detach');
  assert.not(existsSync(repo.path('.git', LEDGER)));
  reviewIn(repo);
  assert.is(titles(repo).length, 2);
});

test('objects are found through alternates', () => {
  const repo = Sandbox.reviewing();
  reviewIn(cloneOf(repo, '--reference', repo.dir));
});

test('with no name configured, records are by Unknown', () => {
  const repo = Sandbox.reviewing().withEnv({ HOME: newFolder() });
  repo.git('config', 'user.useConfigOnly', 'true');
  reviewIn(repo);
  assert.equal(repo.ok('log').events.at(-1).author, { name: 'Unknown', email: null });
});

test("a shared repository's objects get its permissions", () => {
  const repo = Sandbox.reviewing(PAPER, '--shared=0660');
  const modes = readdirSync(repo.path('.git/objects')).map(
    (name) => statSync(repo.path('.git/objects', name)).mode & 0o777,
  );
  assert.equal([...new Set(modes)], [0o770]);
});

test('a shallow clone lists the reviews of older commits, marked as absent', () => {
  const repo = Sandbox.reviewing();
  const { commit } = repo.file('The gauge');
  repo.revise(`${PAPER}\nMore.\n`);
  const clone = cloneOf(repo, '--depth=1');
  assert.equal(
    clone.ok('paper', 'versions').versions.map((version) => version.commit_absent),
    [true, false],
  );
  assert.equal(titles(clone, '--commit', commit.slice(0, 10)), ['About The gauge']);
  reviewIn(clone);
});

test('a review outlives the pruning of its commit', () => {
  const repo = Sandbox.reviewing();
  repo.file('twice');
  repo.git('commit', '-q', '--amend', '-m', 'Reworded');
  repo.git('reflog', 'expire', '--expire=now', '--all');
  repo.git('gc', '-q', '--prune=now');
  assert.is(repo.ok('paper', 'versions').versions[0].commit_absent, true);
  reviewIn(repo);
});

test('twenty writers at once all succeed, and all are in the note', async () => {
  const repo = Sandbox.reviewing();
  const wanted = Array.from({ length: 20 }, (_, n) => `Writer ${n + 10}`);
  const results = await Promise.all(
    wanted.map((title) => repo.start('issue', 'write', '--title', title, '--quote', 'gauge')),
  );
  assert.equal(
    results.map(({ status, stderr }) => [status, stderr]),
    wanted.map(() => [0, '']),
  );
  assert.equal(titles(repo).sort(), wanted);
  assert.match(repo.note(), '20 issues');
  repo.assertSound();
});

test('a stale lock file is named, and the data is intact', () => {
  const repo = Sandbox.reviewing();
  const lock = repo.write(`.git/${LEDGER}.lock`, '');
  assert.match(repo.fails(1, 'ledger_locked', 'issue', 'write', '--title', 'T', '--quote', 'gauge').message, lock);
  rmSync(lock);
  reviewIn(repo);
});

test('a broken ref is damage, never an empty ledger', () => {
  const repo = Sandbox.reviewing();
  for (const content of ['garbage\n', `${'1'.repeat(40)}\n`]) {
    repo.write(`.git/${LEDGER}`, content);
    repo.fails(3, 'ledger_damaged', 'init');
  }
});

test.run();
