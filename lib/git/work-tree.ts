import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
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

export async function describeFile(repository: Repository, file: string): Promise<WorkTreeFile | undefined> {
  const path = await pathInWorkTree(repository, file);
  if (path === undefined) return undefined;
  return { path, blob: (await repository.git.run(['hash-object', '--', realpathSync(file)])).trim() };
}
