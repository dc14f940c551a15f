import type { ObjectStore, TreeFile } from './object-store.ts';
import { folderIn, isFolder } from './tree.ts';

/** No folder of ours stands twice in a tree. One that stands in many places could multiply a walk without end. */
const MOST_VISITS = 8;
const DEEPEST = 9;

/**
 * The files of one tree that another lacks, or has with other content. Folders with equal ids are not opened.
 * The tree may be a stranger's, so a folder that lies too deep, or is repeated too often, is returned unopened.
 */
export function newFiles(
  objects: ObjectStore,
  known: string | undefined,
  tree: string | undefined,
): Promise<TreeFile[]> {
  const visits = new Map<string, number>();
  const walk = async (
    from: string | undefined,
    to: string | undefined,
    prefix: string,
    depth: number,
  ): Promise<TreeFile[]> => {
    if (from === to) return [];
    const [before, after] = await Promise.all([objects.tree(from), objects.tree(to)]);
    const files: TreeFile[] = [];
    const folders: Promise<TreeFile[]>[] = [];
    for (const [name, entry] of after) {
      const old = before.get(name);
      if (old?.oid === entry.oid && old.mode === entry.mode) continue;
      const seen = isFolder(entry) && depth < DEEPEST ? (visits.get(entry.oid) ?? 0) : Infinity;
      if (seen >= MOST_VISITS) {
        files.push({ path: prefix + name, ...entry });
      } else {
        visits.set(entry.oid, seen + 1);
        folders.push(walk(folderIn(before, name), entry.oid, `${prefix}${name}/`, depth + 1));
      }
    }
    return folders.length === 0 ? files : [files, ...(await Promise.all(folders))].flat();
  };
  return walk(known, tree, '', 0);
}
