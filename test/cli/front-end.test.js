import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run } from '../../lib/cli/run.ts';
import { allCommands } from '../../lib/commands/registry.ts';
import { Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();

/** Runs a command as if on a terminal of this width. */
async function onTerminal(columns, args, env = {}) {
  let shown = '';
  const channel = { columns: () => columns, write: async (text) => void (shown += text) };
  await run(args, { cwd: repo.dir, env: { ...repo.env, ...env }, stdout: channel, stderr: channel });
  return shown;
}

test('an unknown command or flag suggests the nearest', () => {
  assert.match(repo.fails(2, 'unknown_command', 'isue', 'list').message, '"issue"');
  assert.match(repo.fails(2, 'unknown_command', 'issue', 'lsit').message, '"issue list"');
  assert.match(repo.fails(2, 'unknown_command', 'register').message, '"paper register"');
  assert.match(repo.fails(2, 'unknown_option', 'issue', 'list', '--stat=open').message, '--state');
  repo.fails(2, 'unknown_option', 'issue', 'list', '--constructor');
  repo.fails(2, 'invalid_argument', 'issue', 'list', 'extra');
  repo.fails(2, 'missing_argument', 'issue', 'list', '--state');
  repo.fails(2, 'missing_argument', 'issue', 'write', '--quote', 'gauge', '--title', '--json');
  repo.fails(2, 'invalid_argument', 'paper', 'resolve', '1.5', '0x10');
});

test('a value arrives exactly as it was typed', () => {
  for (const title of ['007', '-5% of x', '"quoted"', '--not-a-flag', 'true', '1e3', 'a=b']) {
    assert.is(repo.ok('issue', 'write', '--title', title, '--body=', '--quote', 'gauge').title, title);
    assert.is(repo.ok('issue', 'write', `--title=${title}`, '--quote', 'gauge').title, title);
  }
  assert.is(repo.ok('paper', 'find', '--', '--x').total, 0);
});

test('help lists every command, and every command has help with an example', async () => {
  const overviews = [[], ['help'], ['-h']].map((args) => repo.katz(...args).stdout);
  assert.is(new Set(overviews).size, 1);
  for (const { name } of await allCommands()) {
    assert.match(overviews[0], `  ${name}  `);
    assert.match(await onTerminal(80, [...name.split(' '), '-h']), `Examples:\n  git katz ${name}`);
  }
  assert.match(repo.katz('help', 'issue', 'write').stdout, '--occurrence');
});

test('a terminal gets a coloured table that fits it, unless NO_COLOR is set', async () => {
  repo.ok('issue', 'write', '--title', '潮'.repeat(80), '--quote', 'gauge');
  assert.match(await onTerminal(60, ['issue', 'list']), '\x1b[33m');
  const plain = await onTerminal(60, ['issue', 'list'], { NO_COLOR: '1' });
  assert.not.match(plain, '\x1b');
  assert.ok(plain.split('\n').every((line) => line.replaceAll('潮', '..').length <= 60));
  assert.is(JSON.parse(await onTerminal(60, ['--json', 'version'])).format, 1);
});

test('an error in text goes to standard error, with a trace only under KATZ_DEBUG', () => {
  const { stdout, stderr } = repo.katz('issue', 'show', 'ffffffff', '--text');
  assert.is(stdout, '');
  assert.match(stderr, /^error: No issue .*\nhint: .*\n$/);
  assert.match(repo.withEnv({ KATZ_DEBUG: '1' }).katz('issue', 'show', 'ffffffff').stderr, /\n +at /);
});

test('a closed pipe ends quietly', async () => {
  const running = Sandbox.reviewing('A sentence.\n'.repeat(50_000)).start('paper', 'show');
  running.child.stdout.once('data', () => running.child.stdout.destroy());
  const { status, stderr } = await running;
  assert.equal([status, stderr], [0, '']);
});

test('settings are kept in git config, and katz.author replaces the git identity', () => {
  repo.ok('config', 'katz.author', 'Reviewer 2');
  assert.equal([repo.git('config', 'katz.author'), repo.file('gauge').author], ['Reviewer 2', 'Reviewer 2']);
  assert.is(repo.git('log', '-1', '--format=%an <%ae> %cn <%ce>', 'refs/katz/ledger'), 'Reviewer 2 <> Reviewer 2 <>');
  repo.ok('config', 'unset', 'author');
  assert.is(repo.ok('config', 'get', 'katz.author').value, null);
  assert.match(repo.fails(2, 'unknown_setting', 'config', 'set', 'katz.auther', 'x').hint, 'katz.author');
  repo.fails(2, 'invalid_argument', 'config', 'set', 'katz.maxManuscriptSize', 'huge');
  repo.assertSound();
});

test.run();
