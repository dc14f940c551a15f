import type { Collection } from './collection.ts';

/** A collection of one entity, which lies at project/<name> and is named like it. */
export function topic<State>(
  name: string,
  parts: Pick<Collection<State>, 'events' | 'initial'> & Partial<Collection<State>>,
): Collection<State> {
  const ids = new RegExp(`^${name}$`);
  return { name, folder: 'project', layout: 'long', ids, summarise: () => undefined, conflicts: () => [], ...parts };
}
