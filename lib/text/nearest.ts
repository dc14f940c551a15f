/** The candidate that `word` was most likely meant to be, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  // One slip in a short word, and about one in three letters in a long one.
  let best = Math.max(1, Math.ceil(typed.length / 3)) + 1;
  let found: string | undefined;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    const isStem = typed.length >= 3 && other.startsWith(typed);
    if (!isStem && Math.abs(other.length - typed.length) >= best) continue;
    const distance = isStem ? Math.min(1.5, other.length - typed.length) : editDistance(typed, other);
    if (distance < best) [best, found] = [distance, candidate];
  }
  return found;
}

/** `Did you mean "x"?`, or the fallback when nothing is close. */
export function suggest(word: string, candidates: Iterable<string>, fallback: string): string {
  const found = nearest(word, candidates);
  return found === undefined ? fallback : `Did you mean "${found}"?`;
}

/** Insertions, deletions, substitutions, and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older[j - 2] ?? Infinity) + 1 : Infinity;
      const change = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(swap, change, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
