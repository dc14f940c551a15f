import { writeBlob, writeCommit, writeTree, type PromiseFsClient } from 'isomorphic-git';
import type { Commit, ObjectStore } from '../object-store.ts';
import type { Repository } from '../repository.ts';
import { FILE_MODE, FOLDER_MODE, folderIn, isFolder, type Tree } from '../tree.ts';
import type { CommitPlan, FileChange } from './commit-plan.ts';
import { looseObjectFs } from './loose-object-fs.ts';

interface Target {
  fs: PromiseFsClient;
  gitdir: string;
}

/** Builds a small SHA-1 commit in this process, with isomorphic-git. */
export async function writeLooseCommit(repository: Repository, plan: CommitPlan): Promise<Commit> {
  const { commonDir, objectsDir } = await repository.places();
  const target = { fs: looseObjectFs(objectsDir), gitdir: commonDir };
  const tree = await store(target, repository.objects, await edit(target, repository.objects, plan.base, plan.changes));
  const { name, email, seconds } = plan.signature;
  const person = { name, email, timestamp: seconds, timezoneOffset: 0 };
  const commit = { tree, parent: [...plan.parents], author: person, committer: person, message: `${plan.message}\n` };
  return { oid: await writeCommit({ ...target, commit }), tree };
}

async function edit(
  target: Target,
  objects: ObjectStore,
  base: string | undefined,
  changes: ReadonlyMap<string, FileChange>,
): Promise<Tree> {
  const entries = new Map(await objects.tree(base));
  const folders = new Map<string, Map<string, FileChange>>();
  for (const [path, change] of changes) {
    const slash = path.indexOf('/');
    if (slash >= 0) {
      const name = path.slice(0, slash);
      folders.set(name, (folders.get(name) ?? new Map<string, FileChange>()).set(path.slice(slash + 1), change));
    } else if (change === null) {
      entries.delete(path);
    } else {
      const oid = typeof change === 'string' ? change : await writeBlob({ ...target, blob: change });
      entries.set(path, { mode: FILE_MODE, oid });
    }
  }
  for (const [name, inner] of folders) {
    const tree = await edit(target, objects, folderIn(entries, name), inner);
    if (tree.size > 0) entries.set(name, { mode: FOLDER_MODE, oid: await store(target, objects, tree) });
    else if (isFolder(entries.get(name))) entries.delete(name);
  }
  return entries;
}

async function store(target: Target, objects: ObjectStore, entries: Tree): Promise<string> {
  const tree = [...entries].map(([path, { mode, oid }]) => ({
    path,
    oid,
    mode: mode.padStart(6, '0'),
    type: mode === FOLDER_MODE ? ('tree' as const) : ('blob' as const),
  }));
  const oid = await writeTree({ ...target, tree });
  objects.remember(oid, entries);
  return oid;
}
