/** Counts things, to tell which is commonest. */
export class Tally<T> {
  private readonly counts = new Map<T, number>();

  add(item: T, weight = 1): void {
    this.counts.set(item, this.countOf(item) + weight);
  }

  countOf(item: T): number {
    return this.counts.get(item) ?? 0;
  }

  commonest(): T | undefined {
    let best: [T, number] | undefined;
    for (const entry of this.counts) if (best === undefined || entry[1] > best[1]) best = entry;
    return best?.[0];
  }
}
