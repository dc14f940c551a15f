import { outputOf } from './git.ts';
import type { Repository } from './repository.ts';

/** The refs that have one of these names, lie under one, or match it as a pattern; each with its object. */
export async function listRefs({ git }: Repository, ...patterns: string[]): Promise<Map<string, string>> {
  const args = ['for-each-ref', '--format=%(refname) %(objectname)', ...patterns];
  const lines = outputOf(args, await git.ask(args)).matchAll(/^(\S+) (\w+)$/gm);
  return new Map([...lines].map(([, ref = '', oid = '']) => [ref, oid]));
}

/** Moves a ref from wherever it is. For refs that only mirror something, where the last writer may win. */
export async function setRef(repository: Repository, ref: string, to: string): Promise<void> {
  const from = (await repository.objects.find(ref))?.oid;
  if (from !== to) await repository.refs.move({ ref, from, to });
}

export async function deleteRef({ git }: Repository, ref: string): Promise<void> {
  await git.run(['update-ref', '--no-deref', '-d', ref]);
}

/** Forgets where refs have been, so that nothing keeps their earlier commits. */
export async function clearReflogs({ git }: Repository, refs: Iterable<string>): Promise<void> {
  for (const ref of refs) {
    if ((await git.ask(['reflog', 'exists', ref])).ok) await git.run(['reflog', 'expire', '--expire=all', ref]);
  }
}
