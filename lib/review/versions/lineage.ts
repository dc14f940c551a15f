import type { VersionRow } from './version-events.ts';

/** A version and all that it follows, however indirectly. */
export interface Lineage {
  commits: ReadonlySet<string>;
  /** The hashes of their texts. */
  texts: ReadonlySet<string>;
}

export function lineageOf(rows: readonly VersionRow[], commit: string): Lineage {
  const byCommit = new Map(rows.map((row) => [row.id, row]));
  const commits = new Set([commit]);
  const texts = new Set<string>();
  for (const reached of commits) {
    const row = byCommit.get(reached);
    if (row) texts.add(row.text);
    for (const earlier of row?.follows ?? []) commits.add(earlier);
  }
  return { commits, texts };
}
