import { rmSync } from 'node:fs';
import { newFiles } from '../../git/new-files.ts';
import { clearReflogs, deleteRef, listRefs } from '../../git/refs.ts';
import { FILES_REF, LEDGER_REF, NOTES_REF } from '../../ledger/format.ts';
import { removing } from '../../ledger/incoming.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { Purges } from '../../ledger/purges.ts';
import { LOST_RACE, retryRaces } from '../../ledger/retry.ts';
import { holdsPurged } from '../../ledger/union.ts';
import { isClean, notesOnTop } from '../notes.ts';
import { reviewAt } from '../reviews/find-reviews.ts';
import { FETCHED_BRANCHES, TRACKING } from '../tracking.ts';

const MARK_FILE = 'scrubbed';

/**
 * Takes what the ledger's purges name out of all our other refs, the reflogs and the cache. It can be repeated, and is:
 * a fetch may bring the same things again, and a kill may have cut it short.
 */
export async function scrub(ledger: Ledger): Promise<void> {
  const { repository } = ledger;
  const snapshot = await ledger.read();
  const { folder, cache } = snapshot.store;
  const purges = await Purges.of(repository.objects, snapshot.commit.tree);
  if (purges.isEmpty) return;
  const isFirst = cache.readJson<string>(MARK_FILE) !== purges.epoch;
  const refs = [...(await listRefs(repository, 'refs/katz', FETCHED_BRANCHES)).keys()];
  for (const ref of refs.filter((one) => one !== LEDGER_REF))
    await retryRaces(ref, () => scrubRef(ledger, ref, purges));
  await clearReflogs(
    repository,
    refs.filter((ref) => isFirst || ![LEDGER_REF, FILES_REF].includes(ref)),
  );
  if (!isFirst) return;

  await retryRaces(NOTES_REF, async () => {
    const tip = await repository.objects.findCommit(NOTES_REF);
    // While a purge awaited confirmation, our notes went on quoting it, even on top of clean ones.
    const next = await notesOnTop(ledger, await ledger.read(), tip, purges, true);
    return !next || (await repository.refs.move({ ref: NOTES_REF, from: tip?.oid, to: next.oid }))
      ? undefined
      : LOST_RACE;
  });
  await clearReflogs(repository, [NOTES_REF]);
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  cache.writeJson(MARK_FILE, purges.epoch);
}

/** Whether the files and the notes are as a finished purge leaves them. */
export async function isScrubbed(ledger: Ledger): Promise<boolean> {
  const { repository } = ledger;
  const { objects } = repository;
  const purges = await Purges.of(objects, (await ledger.read()).commit.tree);
  if (purges.isEmpty) return true;
  const [files, notes] = await Promise.all([FILES_REF, NOTES_REF].map((ref) => objects.findCommit(ref)));
  return (
    !(files && (await holdsPurged(repository, files.oid, purges))) && (!notes || (await isClean(ledger, notes, purges)))
  );
}

async function scrubRef(ledger: Ledger, ref: string, purges: Purges): Promise<void | typeof LOST_RACE> {
  const { repository } = ledger;
  const tip = await repository.objects.findCommit(ref);
  if (!tip) return undefined;
  if (ref.startsWith(`${TRACKING}/`) && ref.split('/').slice(4).join('/') === 'notes') {
    return (await isClean(ledger, tip, purges)) ? undefined : deleteRef(repository, ref);
  }
  const review = reviewAt(ref);
  if (!(await holdsPurged(repository, tip.oid, purges, (await ledger.read()).commit, review?.folder))) return undefined;
  // A branch has the paper's history too, and a summary in prose. The next fetch after a push brings a clean one.
  if (review?.folder) return deleteRef(repository, ref);
  const gone = (await newFiles(repository.objects, undefined, tip.tree)).filter(({ path }) => purges.covers(path));
  const clean = await ledger.write({
    base: tip.tree,
    changes: new Map(removing(gone)),
    parents: [],
    message: 'Start anew after a purge',
  });
  return (await repository.refs.move({ ref, from: tip.oid, to: clean.oid })) ? undefined : LOST_RACE;
}
