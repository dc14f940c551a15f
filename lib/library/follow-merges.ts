/** Where a chain of merges ends. A cycle goes to its smallest id, and a merge into an absent source is ignored. */
export function followMerges(start: string, nextOf: (id: string) => string | undefined): string {
  const chain = [start];
  for (let id = start, next = nextOf(id); next !== undefined; id = next, next = nextOf(id)) {
    if (chain.includes(next)) return chain.slice(chain.indexOf(next)).sort()[0] ?? id;
    chain.push(next);
  }
  return chain.at(-1) ?? start;
}
