import type { ObjectStore } from './object-store.ts';
import { isFolder, type TreeEntry } from './tree.ts';

export interface FileDifference {
  path: string;
  before: TreeEntry | undefined;
  after: TreeEntry | undefined;
}

/** The files that differ between two trees. Folders with equal ids are not opened. */
export async function diffTrees(
  objects: ObjectStore,
  from: string | undefined,
  to: string | undefined,
  prefix = '',
): Promise<FileDifference[]> {
  if (from === to) return [];
  const [left, right] = await Promise.all([objects.tree(from), objects.tree(to)]);
  const files: FileDifference[] = [];
  const folders: Promise<FileDifference[]>[] = [];
  for (const name of new Set([...left.keys(), ...right.keys()])) {
    const [a, b] = [left.get(name), right.get(name)];
    if (a?.oid === b?.oid && a?.mode === b?.mode) continue;
    if (isFolder(a) || isFolder(b)) folders.push(diffTrees(objects, asFolder(a), asFolder(b), `${prefix}${name}/`));
    if (asFile(a) || asFile(b)) files.push({ path: prefix + name, before: asFile(a), after: asFile(b) });
  }
  return [files, ...(await Promise.all(folders))].flat();
}

const asFolder = (entry: TreeEntry | undefined): string | undefined => (isFolder(entry) ? entry.oid : undefined);
const asFile = (entry: TreeEntry | undefined): TreeEntry | undefined => (isFolder(entry) ? undefined : entry);
