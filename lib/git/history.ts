import { outputOf } from './git.ts';
import type { Repository } from './repository.ts';

/** Those of `candidates` that `commit` descends from, nearest first. A shallow boundary ends the search. */
export async function ancestorsAmong(
  { git }: Repository,
  commit: string,
  candidates: ReadonlySet<string>,
): Promise<string[]> {
  const args = ['rev-list', '--date-order', commit, '--'];
  const history = outputOf(args, await git.ask(args));
  return history.split('\n').filter((oid) => oid !== commit && candidates.has(oid));
}

/** False, too, when either commit is absent. */
export async function isAncestor({ git }: Repository, ancestor: string, descendant: string): Promise<boolean> {
  return (await git.attempt(['merge-base', '--is-ancestor', ancestor, descendant])).ok;
}
