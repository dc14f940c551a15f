// Writes into a ledger with git's plumbing, as another release, a bug or a stranger might.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { newFolder } from './sandbox.js';

export const LEDGER = 'refs/katz/ledger';
export const sha256 = (content) => createHash('sha256').update(content).digest('hex');

export function ledgerPaths(sandbox, ref = LEDGER) {
  return sandbox.git('ls-tree', '-r', '--name-only', '--full-tree', ref).split('\n');
}

/** Commits files, by path, on top of a ref. Null deletes one. */
export function forge(sandbox, files, ref = LEDGER) {
  const staging = sandbox.withEnv({ GIT_INDEX_FILE: join(newFolder(), 'index') });
  staging.git('read-tree', ref);
  const lines = Object.entries(files).map(([path, content]) => {
    const blob = staging.gitWith(content ?? '', 'hash-object', '-w', '--stdin');
    return `${content === null ? 0 : 100644} ${blob}\t${path}\n`;
  });
  staging.gitWith(lines.join(''), 'update-index', '--index-info');
  sandbox.git('update-ref', ref, sandbox.git('commit-tree', '-p', ref, '-m', 'Forged', staging.git('write-tree')));
}

/** An event with a true hash, as `{path: content}`. */
export function eventFile(folder, fields) {
  const author = { name: 'Stranger', email: null };
  const content = JSON.stringify({
    v: 1,
    after: [],
    clock: 9,
    at: '2030-01-01T00:00:00Z',
    author,
    head: null,
    ...fields,
  });
  return { [`${folder}/${sha256(content)}.json`]: content };
}

export const issueFolder = (id) => `issues/${id.slice(0, 2)}/${id}`;
