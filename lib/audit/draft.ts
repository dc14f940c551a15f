import { posix } from 'node:path';
import type { SizeLimit } from '../files/read-file.ts';
import { checkSize } from '../files/read-file.ts';
import type { Repository } from '../git/repository.ts';
import type { Canonical } from '../review/anchors/canonical.ts';
import type { FileReader } from '../review/intake/read-manuscript.ts';
import { readerUnder } from '../review/intake/work-tree-files.ts';
import type { Apparatus } from '../review/versions/registration.ts';
import type { Version } from '../review/versions/version.ts';

/** A manuscript, registered or not, with the way to its bibliography files. */
export interface Draft {
  canonical: Canonical;
  apparatus: Apparatus;
  read: FileReader;
}

/** Stands, in a list of revisions, for the files as they are on the disk. */
export const WORK_TREE = '';

/** An author mends an entry and looks again, so the files on the disk come first, unless a commit was named. */
export async function draftOf(
  version: Version,
  readerFor: (revisions: readonly string[]) => FileReader,
  isPinned = false,
): Promise<Draft> {
  const read = readerFor(isPinned ? [version.commit, WORK_TREE] : [WORK_TREE, version.commit]);
  return { canonical: await version.canonical(), apparatus: version.registration, read };
}

/** Reads a file from the first of these revisions that has it. */
export function readerOf(
  repository: Repository,
  revisions: readonly string[],
  limit: () => Promise<SizeLimit>,
): FileReader {
  return async (path) => {
    if (/^(\.\.?\/|\/)|[\0\n]/.test(posix.normalize(path))) return undefined;
    for (const revision of revisions) {
      if (revision === WORK_TREE) {
        const { workTree } = await repository.places();
        const bytes = workTree === null ? undefined : await readerUnder(workTree, await limit())(path);
        if (bytes) return bytes;
        continue;
      }
      const object = await repository.objects.find(`${revision}:${posix.normalize(path)}`);
      if (object?.type !== 'blob') continue;
      checkSize(object.bytes.length, path, await limit());
      return object.bytes;
    }
    return undefined;
  };
}
