import type { Repository } from '../repository.ts';
import { transportError } from './fetch.ts';
import { withoutCredentials, type Remote } from './remote.ts';

export interface RefUpdate {
  ref: string;
  /** Undefined deletes the ref. */
  to: string | undefined;
  /** Lets the update discard history, provided that the ref is still at this object. */
  lease?: string;
}

/** Why the remote did not take an update. */
export interface Refusal {
  reason: string;
  /** A hook of the remote's said no, and will say so again. */
  isFinal: boolean;
}

/** Set while we push, so that our own pre-push hook stands aside. */
export const PUSHING = 'KATZ_PUSHING';

export async function pushRef({ git }: Repository, remote: Remote, update: RefUpdate): Promise<Refusal | undefined> {
  const { ref, to = '', lease } = update;
  // After a push, git moves the local ref that a fetch would map this one to. In a mirror, that is our own ledger.
  const settings = ['mirror=false', 'fetch=^refs/katz/*', 'fetch=^refs/notes/katz'];
  const args = [
    ...(remote.isConfigured ? settings.flatMap((setting) => ['-c', `remote.${remote.target}.${setting}`]) : []),
    'push',
    '--porcelain',
    '--no-follow-tags',
    '--no-recurse-submodules',
    ...(lease ? [`--force-with-lease=${ref}:${lease}`] : []),
    '--',
    remote.target,
    `${to}:${ref}`,
  ];
  const { ok, stdout, stderr } = await git.attempt(args, { env: { [PUSHING]: '1' } });
  if (ok) return undefined;
  const summary = /^!\t[^\t]*\t(.*)$/m.exec(stdout)?.[1];
  // With no word on the ref, and no fatal error, it was a local pre-push hook that refused.
  if (summary === undefined && /^fatal: /m.test(stderr)) throw transportError(remote, stderr);
  const said = summary === undefined ? stderr.split('\n') : (stderr.match(/(?<=^remote: ).*/gm) ?? []);
  const reason = [summary ?? '', ...said].map((line) => line.trim()).filter(Boolean);
  return {
    reason: withoutCredentials(reason.join('; ')),
    isFinal: summary === undefined || summary.includes('hook declined'),
  };
}
