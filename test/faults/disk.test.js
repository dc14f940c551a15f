import { randomBytes } from 'node:crypto';
import { chmodSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEDGER } from '../support/forge.js';
import { Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();
const peer = new Sandbox();
peer.git('clone', '-q', repo.dir, '.');
peer.ok('pull');
repo.git('remote', 'add', 'origin', peer.dir);

const incompressible = (bytes) => randomBytes(bytes).toString('base64');
const write = (title, body) => ['issue', 'write', '--title', title, '--body', body, '--quote', 'gauge'];

// Node lets a child die at the limit. This git ignores the signal, and so meets an error.
const wrapper = new Sandbox();
const realGit = repo.exec('sh', ['-c', 'command -v git']).stdout.trim();
chmodSync(wrapper.write('git', `#!/bin/sh\ntrap '' XFSZ\nexec "${realGit}" "$@"\n`), 0o755);

/** As on a full disk, a write beyond this many blocks of a file fails. */
function limited(blocks, ...args) {
  const wrapped = repo.withEnv({ PATH: `${wrapper.dir}:${repo.env.PATH}` });
  return wrapped.exec('sh', ['-c', `ulimit -f ${blocks}; exec git-katz "$@"`, 'sh', ...args]);
}

for (const [what, blocks, prepare] of [
  ['a write with no room at all', 0, () => write('None', 'Short')],
  ['a write that is cut off in an object', 8, () => write('Some', incompressible(20_000))],
  ['an attachment that is cut off', 8, () => ['add', repo.write('a.pdf', `%PDF-1.4 ${incompressible(400_000)}`)]],
  ['a pull that is cut off', 8, () => (peer.ok(...write('Theirs', incompressible(20_000))), ['pull'])],
]) {
  test(`${what} fails with its cause, changes no record, and works when there is room`, () => {
    const args = prepare();
    const before = repo.git('rev-parse', LEDGER);
    const { status, json } = limited(blocks, ...args);
    assert.equal([status > 0, repo.git('rev-parse', LEDGER)], [true, before], json.error.message);
    assert.match(json.error.message, /too large/i, json.error.message);
    repo.ok(...args);
    assert.is.not(repo.git('rev-parse', LEDGER), before);
    repo.assertSound();
  });
}

test('a cache that is deleted, emptied or garbled between writes, pushes and hooks is made anew', () => {
  const folder = repo.path('.git/katz');
  const each = (damage) => () => {
    const paths = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
    for (const path of paths.filter((one) => statSync(one).isFile())) damage(path);
  };
  let { count } = repo.ok('issue', 'list');
  for (const damage of [
    () => rmSync(folder, { recursive: true }),
    each((path) => truncateSync(path)),
    each((path) => writeFileSync(path, randomBytes(300))),
  ]) {
    damage();
    repo.file('moon');
    assert.match(repo.note(), `${++count} issues`);
    damage();
    assert.match(
      repo.pipe('', 'hooks', 'run', 'pre-push', 'origin', '--text').stdout,
      /^git katz: \d+ events? not pushed/,
    );
    damage();
    repo.ok('push');
    assert.is(peer.note(), repo.note());
  }
});

test.run();
