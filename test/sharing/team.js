// A bare remote and its clones, side by side in one folder.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { PAPER, Sandbox } from '../support/sandbox.js';

export const NOTES = 'refs/notes/katz';
export const FILES = 'refs/katz/files';

/** Sets a scene once, and gives each test a copy. The remotes' addresses are relative, so the copies are apart. */
export function scene(prepare, base = startTeam) {
  let first;
  return () => {
    if (!first) {
      const team = base();
      first = { ...team, ...prepare(team) };
    }
    const root = new Sandbox();
    cpSync(first.root.dir, root.dir, { recursive: true });
    const moved = (value) => (value instanceof Sandbox ? root.at(value.dir.slice(first.root.dir.length)) : value);
    return Object.fromEntries(Object.entries(first).map(([name, value]) => [name, moved(value)]));
  };
}

/** A remote with the paper on it, and no records anywhere. */
export function startTeam() {
  const root = new Sandbox();
  root.git('init', '-q', '--bare', '--template=', 'remote.git');
  const ada = clone(root, 'ada');
  ada.commit({ 'paper.md': PAPER });
  ada.git('push', '-q', 'origin', 'main');
  return { root, remote: root.at('remote.git'), ada };
}

export function clone(root, name, ...options) {
  root.git('clone', '-q', '--template=', '--no-local', ...options, 'remote.git', name);
  const sandbox = root.at(name);
  sandbox.git('remote', 'set-url', 'origin', '../remote.git');
  return sandbox;
}

export function cloneAsReferee(root) {
  const identity = ['user.name=Vera Hidden', 'user.email=vera@hidden.example', 'katz.author=Reviewer 2'];
  return clone(root, 'referee', ...identity.flatMap((setting) => ['-c', setting]));
}

/** Ada and Bob both have the registered paper and one issue. */
export const team = scene(({ root, ada }) => {
  ada.ok('init');
  ada.ok('paper', 'register', 'paper.md');
  const issue = ada.file('This proves').id;
  ada.ok('push');
  const bob = clone(root, 'bob', '-c', 'user.name=Bob Poe');
  bob.ok('pull');
  return { bob, issue };
});

export const treeOf = (sandbox, ref = 'refs/katz/ledger') => sandbox.git('rev-parse', `${ref}^{tree}`);

export function titles(sandbox) {
  const { issues } = sandbox.ok('issue', 'list');
  return issues.map(({ title }) => title).sort();
}

export function addSource(sandbox, key, title) {
  const result = sandbox.pipe(`@book{${key}, title = {${title}}}`, 'add', '-');
  assert.is(result.status, 0, result.stdout);
}

/** Every object that a ref or a reflog keeps, and every file of the cache, as one text. */
export function everythingIn(sandbox) {
  const oids = sandbox.git('rev-list', '--objects', '--no-object-names', '--all', '--reflog');
  const gitFolder = sandbox.git('rev-parse', '--absolute-git-dir');
  const cached = readdirSync(gitFolder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath.startsWith(join(gitFolder, 'katz')))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  return [sandbox.gitWith(`${oids}\n`, 'cat-file', '--batch'), ...cached].join('\n');
}

export function assertNowhere(pattern, ...sandboxes) {
  for (const sandbox of sandboxes) assert.is(pattern.exec(everythingIn(sandbox))?.[0], undefined, sandbox.dir);
}

export function assertHealthy(sandbox) {
  sandbox.assertSound();
  const { status, stdout } = sandbox.katz('doctor', '--text');
  assert.equal([status, stdout.trim()], [0, 'Doctor found no issues']);
}
