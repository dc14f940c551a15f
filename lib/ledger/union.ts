import type { FileChange } from '../git/commits/commit-plan.ts';
import { diffTrees } from '../git/diff-trees.ts';
import { isAncestor } from '../git/history.ts';
import type { Commit, ObjectStore } from '../git/object-store.ts';
import type { Problem } from './events/admission.ts';
import { admitFile } from './events/read-events.ts';
import { FORMAT_FILE, LEDGER_REF } from './format.ts';
import { formatOf, refuseLaterFormat } from './ledger-commit.ts';
import type { Ledger } from './ledger.ts';
import { LOST_RACE, retryRaces } from './retry.ts';

export interface Incoming {
  /** The sound files that we lack, with their blobs. */
  files: Map<string, string>;
  refused: Problem[];
  /** How many of our files they lack, or hold in another form. */
  lacking: number;
}

/** What another ledger's tree would add to ours. Nothing of theirs removes a file, or replaces a sound one. */
export async function incomingFiles(objects: ObjectStore, ours: string | undefined, theirs: string): Promise<Incoming> {
  const differences = await diffTrees(objects, ours, theirs);
  const incoming: Incoming = { files: new Map(), refused: [], lacking: 0 };
  await Promise.all(
    differences.map(async ({ path, before, after }) => {
      const problem = after && path !== FORMAT_FILE && (await admitFile(objects, { path, ...after })).problem;
      if (problem) incoming.refused.push(problem);
      // A name is its content's hash. So where theirs is sound and differs from ours, ours was altered.
      if (after && !problem && path !== FORMAT_FILE) incoming.files.set(path, after.oid);
      else if (before) incoming.lacking++;
    }),
  );
  incoming.refused.sort((a, b) => (a.path < b.path ? -1 : 1));
  return incoming;
}

/** Makes our ledger the union of itself and another. Its commit then descends from theirs, so it can be pushed there. */
export async function mergeLedger(ledger: Ledger, theirs: Commit): Promise<Incoming> {
  const { repository } = ledger;
  refuseLaterFormat(await formatOf(repository, theirs), 'The other ledger');
  const incoming = await retryRaces(LEDGER_REF, async () => {
    const ours = (await ledger.read()).commit;
    const found = await incomingFiles(repository.objects, ours.tree, theirs.tree);
    const merged = await unionCommit(ledger, ours, theirs, found);
    return merged === ours || (await ledger.advance(ours, merged)) ? found : LOST_RACE;
  });
  await ledger.refreshNotes();
  return incoming;
}

async function unionCommit(ledger: Ledger, ours: Commit, theirs: Commit, incoming: Incoming): Promise<Commit> {
  const { repository } = ledger;
  if (incoming.files.size === 0 && (await isAncestor(repository, theirs.oid, ours.oid))) return ours;
  const isSuperset = incoming.lacking === 0 && incoming.refused.length === 0;
  if (isSuperset && (await isAncestor(repository, ours.oid, theirs.oid))) return theirs;
  const changes: ReadonlyMap<string, FileChange> = incoming.files;
  return ledger.write({ base: ours.tree, changes, parents: [ours.oid, theirs.oid], message: 'Merge two ledgers' });
}
