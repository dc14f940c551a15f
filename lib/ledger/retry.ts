import { KatzError } from '../errors/katz-error.ts';

/** Every lost race is another writer's success, so only a flood of them can use up this many. */
const MOST_ATTEMPTS = 200;
const LONGEST_WAIT_MS = 1500;

export const LOST_RACE = Symbol('lost race');

/** Repeats an attempt for as long as it loses races, waiting a random and growing time in between. */
export async function retryRaces<T>(ref: string, attempt: () => Promise<T | typeof LOST_RACE>): Promise<T> {
  for (let count = 1; count <= MOST_ATTEMPTS; count++) {
    const result = await attempt();
    if (result !== LOST_RACE) return result;
    await new Promise((wake) => setTimeout(wake, Math.random() * Math.min(LONGEST_WAIT_MS, 25 * 2 ** count)));
  }
  throw new KatzError('ledger_busy', `Other writers moved ${ref} first ${MOST_ATTEMPTS} times; nothing was written`, {
    hint: 'Run the command again',
  });
}
