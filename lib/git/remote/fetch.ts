import { KatzError } from '../../errors/katz-error.ts';
import { causeIn } from '../git.ts';
import { lockedError } from '../ref-store.ts';
import type { Repository } from '../repository.ts';
import { withoutCredentials, type Remote } from './remote.ts';

/** Whatever the user's configuration says, a fetch of ours moves the refs that it names and nothing else. */
const FETCH = [
  ['-c', 'fetch.pruneTags=false', '-c', 'core.filesRefLockTimeout=500'],
  ['fetch', '--quiet', '--refmap=', '--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc'],
].flat();
/** Two fetches at once can trip over each other's refs. */
const ATTEMPTS = 4;

/** Makes local refs mirror the remote's. Each pair is the remote's name and ours, and may end in `*`. */
export async function fetchRefs(
  repository: Repository,
  remote: Remote,
  pairs: readonly (readonly [from: string, to: string])[],
): Promise<void> {
  const args = [
    ...FETCH,
    '--prune',
    '--no-filter',
    '--',
    remote.target,
    ...pairs.map(([from, to]) => `+${from}:${to}`),
  ];
  for (let attempt = 1; ; attempt++) {
    const { ok, stderr } = await repository.git.attempt(args);
    if (ok) return;
    if (!/cannot lock ref|File exists/.test(stderr)) throw transportError(remote, stderr);
    if (attempt === ATTEMPTS) throw lockedError(`A tracking ref of ${remote.label}`, stderr);
  }
}

/** In a partial clone, gets the blobs that these trees lack in one batch, where git would ask for each in turn. */
export async function completeTrees(repository: Repository, remote: Remote, trees: readonly string[]): Promise<void> {
  const config = await repository.config();
  const promisors = [...config.subsections('remote', 'promisor'), ...config.getAll('extensions.partialClone')];
  if (promisors.length === 0 || trees.length === 0) return;
  const listing = await repository.git.run(['rev-list', '--objects', '--missing=print', ...trees]);
  const missing = listing.match(/(?<=^\?)\w+\n/gm);
  if (!missing) return;
  const from = promisors.includes(remote.target) ? remote.target : (promisors[0] ?? remote.target);
  const args = ['-c', 'fetch.negotiationAlgorithm=noop', ...FETCH, '--filter=blob:none', '--stdin', '--', from];
  const { ok, stderr } = await repository.git.attempt(args, { input: missing.join('') });
  if (!ok) throw transportError(remote, stderr);
}

export function transportError({ label }: Remote, stderr: string): KatzError {
  const cause = withoutCredentials(causeIn(stderr));
  if (
    /No space left|unable to (write|create temporary)|insufficient permission|File too large|SIGXFSZ|signal 25/i.test(
      stderr,
    )
  ) {
    return new KatzError('write_failed', `Could not store what was exchanged with ${label}: ${cause}`);
  }
  return new KatzError('transport_failed', `Could not reach ${label}: ${cause}`, {
    hint: 'Your records are safe here. Check that "git fetch" works, and try again',
  });
}
