import { appendFileSync, mkdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import type { Store } from './store.ts';

/** Git packs at 6,700 loose objects or 50 packs. A small commit leaves about ten objects, and any other a pack. */
export const WEIGHT = { small: 1, pack: 10 } as const;
/** So git is asked several times on the way to either limit, and few commands pay for the asking. */
const WEIGHT_BETWEEN_CHECKS = 100;

/** Counts a write, and now and then starts git's maintenance. It never fails, since the write has taken effect. */
export async function keepUp({ repository, folder }: Store, weight: number): Promise<void> {
  // The count is the file's length, to which any number of processes can add at once.
  const tally = join(folder, 'writes');
  try {
    mkdirSync(folder, { recursive: true });
    appendFileSync(tally, '.'.repeat(weight));
    if (statSync(tally).size < WEIGHT_BETWEEN_CHECKS) return;
    truncateSync(tally);
    await (await import('../git/maintenance.ts')).startMaintenance(repository);
  } catch {
    // Git's own commands run it too.
  }
}
