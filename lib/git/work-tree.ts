import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { outputOf } from './git.ts';
import type { Repository } from './repository.ts';

export interface WorkTreeFile {
  /** From the repository's root, with forward slashes. */
  path: string;
  /** The id that the file's present content has, or would have, once committed. */
  blob: string;
}

/** A file's path from the repository's root. Undefined for a file outside the work tree. */
export async function pathInWorkTree(repository: Repository, file: string): Promise<string | undefined> {
  const { workTree } = await repository.places();
  if (workTree === null) return undefined;
  const path = relative(realpathSync(workTree), realpathSync(file));
  const names = path.split(sep);
  return names[0] === '..' || isAbsolute(path) ? undefined : names.join('/');
}

/** The paths are from the repository's root. */
export async function describeFiles(repository: Repository, paths: readonly string[]): Promise<WorkTreeFile[]> {
  const { workTree } = await repository.places();
  if (workTree === null || paths.length === 0) return [];
  const args = ['-C', workTree, 'hash-object', '--', ...paths];
  const blobs = outputOf(args.slice(2), await repository.git.ask(args)).split('\n');
  return paths.map((path, index) => ({ path, blob: blobs[index] ?? '' }));
}
