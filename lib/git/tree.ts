export const FILE_MODE = '100644';
export const FOLDER_MODE = '40000';

export interface TreeEntry {
  mode: string;
  oid: string;
}

/** A tree's entries by name. */
export type Tree = ReadonlyMap<string, TreeEntry>;

export const EMPTY_TREE: Tree = new Map();

export function isFolder(entry: TreeEntry | undefined): entry is TreeEntry & { mode: typeof FOLDER_MODE } {
  return entry?.mode === FOLDER_MODE;
}

export function folderIn(tree: Tree, name: string): string | undefined {
  return folderOf(tree.get(name));
}

export function folderOf(entry: TreeEntry | undefined): string | undefined {
  return isFolder(entry) ? entry.oid : undefined;
}

/** Reads git's binary tree format. The length of the tree's own id tells SHA-1 from SHA-256. */
export function parseTree(oid: string, bytes: Buffer): Tree {
  const entries = new Map<string, TreeEntry>();
  const idLength = oid.length / 2;
  for (let at = 0; at < bytes.length;) {
    const space = bytes.indexOf(0x20, at);
    const nul = bytes.indexOf(0, space);
    if (space < 0 || nul < 0) break;
    const mode = bytes.toString('latin1', at, space);
    at = nul + 1 + idLength;
    entries.set(bytes.toString('utf8', space + 1, nul), { mode, oid: bytes.toString('hex', nul + 1, at) });
  }
  return entries;
}
