import type { FileChange } from '../git/commits/commit-plan.ts';
import { signersOf } from '../git/history.ts';
import { newFiles } from '../git/new-files.ts';
import type { Commit, TreeFile } from '../git/object-store.ts';
import { listRefs } from '../git/refs.ts';
import type { Repository } from '../git/repository.ts';
import { hiddenIdentity } from '../ledger/author.ts';
import { adding, countEvents, incomingFiles, removing } from '../ledger/incoming.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { Purges, type Purge } from '../ledger/purges.ts';
import { Bundle } from './bundle.ts';
import { commitsAt, SENT, trackedLedgers } from './tracking.ts';

export interface Outgoing {
  commit: Commit;
  events: number;
  heldBack: number;
}

export interface OutgoingOptions {
  theirs: Commit | undefined;
  /** Their history must not be built on. */
  isTainted: boolean;
  /** Their purges that we have not confirmed. We must not undo those. */
  pending: readonly Purge[];
  withReviews: boolean;
}

/** What to make the remote's ledger: ours if all of it and its history may go, or else a commit of its own. */
export async function outgoing(ledger: Ledger, options: OutgoingOptions): Promise<Outgoing> {
  const { repository } = ledger;
  const { theirs, isTainted, pending } = options;
  const ours = (await ledger.read()).commit;
  const { staying, ...counts } = await sortOutgoing(repository, ours, options);
  const changes = new Map<string, FileChange>([...removing(staying), ...adding(pending.map(({ file }) => file))]);
  if (changes.size === 0 && !(await revealsUs(repository, ours, theirs))) return { commit: ours, ...counts };
  const parents = theirs && !isTainted ? [theirs.oid] : [];
  const commit = await ledger.write({ base: ours.tree, changes, parents, message: 'Share records' });
  return { commit: commit.tree === theirs?.tree && !isTainted ? theirs : commit, ...counts };
}

/** Of what a remote lacks: how many events go, how many are held back, and all that stays here for any reason. */
export async function sortOutgoing(
  repository: Repository,
  ours: Commit,
  { theirs, pending, withReviews }: Omit<OutgoingOptions, 'isTainted'>,
): Promise<{ events: number; heldBack: number; staying: { path: string }[] }> {
  const { files, refused } = await incomingFiles(repository, theirs?.tree, ours.tree);
  const theirPurges = new Purges(pending);
  const allowed = files.filter(({ path }) => !theirPurges.covers(path));
  const going = new Set(
    (withReviews ? allowed : await withoutReviews(repository, ours, theirs, allowed)).map(({ path }) => path),
  );
  return {
    events: countEvents(allowed.filter(({ path }) => going.has(path))),
    heldBack: countEvents(allowed.filter(({ path }) => !going.has(path))),
    staying: [...refused, ...files.filter(({ path }) => !going.has(path))],
  };
}

/** The paths of our own reviews that no remote's ledger has taken. */
export async function heldPaths(repository: Repository): Promise<Set<string>> {
  const sent = await commitsAt(repository, (await listRefs(repository, SENT)).values());
  const ledgers = sent.length > 0 ? await trackedLedgers(repository) : [];
  const held = new Set<string>();
  for (const { tree } of sent) {
    let paths = (await repository.objects.files(tree)).map(({ path }) => path);
    for (const known of ledgers) {
      const lacked = new Set((await newFiles(repository.objects, known.tree, tree)).map(({ path }) => path));
      paths = paths.filter((path) => lacked.has(path));
    }
    for (const path of paths) held.add(path);
  }
  return held;
}

/** Leaves out the events of our unaccepted reviews, and later ones on the records that those began. */
async function withoutReviews(
  repository: Repository,
  ours: Commit,
  theirs: Commit | undefined,
  files: TreeFile[],
): Promise<TreeFile[]> {
  const { objects } = repository;
  const held = await heldPaths(repository);
  if (!files.some(({ path }) => held.has(path))) return files;
  const bundle = await Bundle.read(objects, ours.tree, files);
  const free = [];
  for (const { folder, events } of bundle.entities) {
    const own = events.filter(({ path }) => !held.has(path));
    if (own.length === events.length || (await objects.entryAt(theirs?.tree, folder))) free.push(own);
  }
  return bundle.withNeeds(objects, free.flat(), theirs?.tree);
}

/** Commits made before `katz.author` was set, such as that of `init`, carry the name that it hides. */
async function revealsUs(repository: Repository, ours: Commit, theirs: Commit | undefined): Promise<boolean> {
  const hidden = await hiddenIdentity(repository);
  if (hidden.length === 0) return false;
  const signers = await signersOf(repository, ours.oid, theirs?.oid);
  return hidden.some((name) => signers.has(name));
}
