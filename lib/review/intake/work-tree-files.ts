import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isFile } from '../../files/hash-file.ts';
import { readUserFile, type SizeLimit } from '../../files/read-file.ts';
import type { Repository } from '../../git/repository.ts';
import { pathInWorkTree } from '../../git/work-tree.ts';
import type { FileReader, InputFile } from './read-manuscript.ts';

/** A file that the user named, which may include others from the repository or, if it lies outside, from its own folder. */
export async function inputAt(
  repository: Repository,
  file: { name: string; path: string | null; bytes: Buffer },
  limit: SizeLimit,
): Promise<InputFile> {
  const { workTree } = await repository.places();
  const inside = file.path === null ? undefined : await pathInWorkTree(repository, file.path);
  const root = inside !== undefined ? workTree : file.path && dirname(file.path);
  const read = root ? readerUnder(root, limit) : async (): Promise<undefined> => undefined;
  return { path: inside ?? basename(file.name), isInRepository: inside !== undefined, bytes: file.bytes, read };
}

/** A manuscript may be a stranger's, and must not draw a file from elsewhere, or from .git, into the ledger. */
export function readerUnder(root: string, limit: SizeLimit): FileReader {
  return async (path) => {
    const file = join(root, path);
    if (path.includes('\0') || !isFile(file)) return undefined;
    const within = relative(realpathSync(root), realpathSync(file));
    return isAbsolute(within) || within.split(sep).some((name) => /^\.(\.|git)$/i.test(name))
      ? undefined
      : readUserFile(file, path, limit);
  };
}
