import type { PromiseFsClient } from 'isomorphic-git';
import { join } from 'node:path';
import { replaceFile } from '../../files/replace-file.ts';

const READ_ONLY = 0o444;

/**
 * All of the file system that isomorphic-git gets: it can add loose objects, and nothing else. Each is renamed into
 * place, so a kill never leaves half of one. Each is reported absent and so written anew, which keeps an old
 * unreachable copy from being pruned before our ref moves.
 */
export function looseObjectFs(objectsDir: string): PromiseFsClient {
  const absent = (): Promise<never> => Promise.reject({ code: 'ENOENT' });
  const writeFile = async (path: string, content: Uint8Array): Promise<void> => {
    // git gc clears away what a kill leaves under this prefix.
    replaceFile(join(objectsDir, ...path.split('/').slice(-2)), content, { mode: READ_ONLY, prefix: 'tmp_obj_' });
  };
  const unused = {
    readFile: absent,
    unlink: absent,
    readdir: absent,
    rmdir: absent,
    readlink: absent,
    symlink: absent,
  };
  return { promises: { ...unused, stat: absent, lstat: absent, mkdir: async () => {}, writeFile } };
}
