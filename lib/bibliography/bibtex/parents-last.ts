import { fieldOf, type Entry } from '../entry.ts';

/** The given order, except that an entry waits for the last one that names it in `crossref`: BibTeX only looks ahead. */
export function parentsLast(entries: readonly Entry[]): Entry[] {
  const indexOfKey = new Map<string, number>();
  entries.forEach(({ key }, index) => {
    if (key && !indexOfKey.has(key.toLowerCase())) indexOfKey.set(key.toLowerCase(), index);
  });
  const nodes = entries.map((entry) => ({
    entry,
    parent: indexOfKey.get(fieldOf(entry, 'crossref')?.trim().toLowerCase() ?? '') ?? -1,
    childrenLeft: 0,
    isDue: false,
  }));
  for (const node of nodes) {
    const parent = nodes[node.parent];
    if (parent && parent !== node) parent.childrenLeft++;
  }

  const ordered = new Set<(typeof nodes)[number]>();
  for (const next of nodes) {
    next.isDue = true;
    let node: typeof next | undefined = next;
    while (node?.isDue && node.childrenLeft === 0 && !ordered.has(node)) {
      ordered.add(node);
      node = nodes[node.parent];
      if (node) node.childrenLeft--;
    }
  }
  // What is left names itself in a circle, which no order can satisfy.
  for (const node of nodes) ordered.add(node);
  return Array.from(ordered, (node) => node.entry);
}
