import type { TreeFile } from './object-store.ts';
import type { Repository } from './repository.ts';

/** Every file under a large tree. Git walks it several times sooner than we can, but rounds an odd mode to a usual one. */
export async function listFiles({ git, objects }: Repository, tree: string): Promise<TreeFile[]> {
  const { ok, stdout } = await git.ask(['ls-tree', '-r', '-z', '--full-tree', tree]);
  // Our own walk names the object that is missing.
  if (!ok) return objects.files(tree);
  return stdout
    .split('\0')
    .slice(0, -1)
    .map((line) => {
      const tab = line.indexOf('\t');
      return { path: line.slice(tab + 1), mode: line.slice(0, 6), oid: line.slice(tab - tree.length, tab) };
    });
}
