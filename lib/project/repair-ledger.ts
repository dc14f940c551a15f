import type { FileChange } from '../git/commits/commit-plan.ts';
import { blobsAt } from '../git/history.ts';
import { FILE_MODE } from '../git/tree.ts';
import { admitFile } from '../ledger/events/read-events.ts';
import { LEDGER_REF } from '../ledger/format.ts';
import { incomingFiles } from '../ledger/incoming.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { LOST_RACE, retryRaces } from '../ledger/retry.ts';

/**
 * Puts back what an altered file held before, and takes out the files that never belonged. The history keeps them,
 * so nothing is lost.
 */
export async function repairLedger(ledger: Ledger): Promise<void> {
  const { repository } = ledger;
  await retryRaces(LEDGER_REF, async () => {
    const { commit } = await ledger.read();
    const changes = new Map<string, FileChange>();
    for (const { path } of (await incomingFiles(repository, undefined, commit.tree)).refused) {
      changes.set(path, null);
      for (const oid of await blobsAt(repository, commit.oid, path)) {
        if (!(await admitFile(repository.objects, { path, oid, mode: FILE_MODE })).problem) changes.set(path, oid);
      }
    }
    if (changes.size === 0) return undefined;
    const repaired = await ledger.write({ base: commit.tree, changes, parents: [commit.oid], message: 'Repair files' });
    return (await ledger.advance(commit, repaired)) ? undefined : LOST_RACE;
  });
  await ledger.refreshNotes();
}
