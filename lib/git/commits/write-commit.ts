import { KatzError, messageOf } from '../../errors/katz-error.ts';
import type { Commit } from '../object-store.ts';
import type { Repository } from '../repository.ts';
import type { CommitPlan, Signature } from './commit-plan.ts';
import { importCommit } from './import-commit.ts';
import { writeLooseCommit } from './write-loose-commit.ts';

/** Beyond these, starting `git fast-import` is quicker than hashing and deflating in JavaScript. */
const MOST_LOOSE_FILES = 16;
const MOST_LOOSE_BYTES = 256 * 1024;

export async function writeCommit(repository: Repository, given: CommitPlan): Promise<Commit> {
  const plan = { ...given, signature: acceptable(given.signature) };
  const [{ objectFormat }, config] = await Promise.all([repository.places(), repository.config()]);
  // Only git knows the permissions that a shared repository needs, and how to flush objects to disk as configured.
  const needsGit = objectFormat !== 'sha1' || config.get('core.sharedRepository') || config.get('core.fsync');
  try {
    return await (needsGit || !isSmall(plan) ? importCommit : writeLooseCommit)(repository, plan);
  } catch (error) {
    if (error instanceof KatzError) throw error;
    throw new KatzError('write_failed', `Could not write to the repository: ${messageOf(error)}`);
  }
}

export function isSmall({ changes }: Pick<CommitPlan, 'changes'>): boolean {
  if (changes.size > MOST_LOOSE_FILES) return false;
  const sizes = [...changes.values()].map((change) => (Buffer.isBuffer(change) ? change.length : 0));
  return sizes.reduce((sum, size) => sum + size, 0) <= MOST_LOOSE_BYTES;
}

/** Angle brackets and line ends would break the commit's header. */
function acceptable({ name, email, seconds }: Signature): Signature {
  const clean = (text: string): string => text.replace(/[<>\0-\x1f]/g, '').trim();
  return { name: clean(name) || 'Unknown', email: clean(email), seconds };
}
