export interface Bm25 {
  /** How soon further occurrences stop counting. */
  k: number;
  /** How much a long text is marked down. */
  b: number;
}

export const BM25: Bm25 = { k: 1.6, b: 0.75 };

export function rarity(holders: number, documents: number): number {
  return Math.log(1 + (documents - holders + 0.5) / (holders + 0.5));
}

export function perLength(count: number, length: number, average: number, { b }: Bm25): number {
  return count / (1 - b + (b * length) / (average || 1));
}

export function saturated(frequency: number, { k }: Bm25): number {
  return (frequency * (k + 1)) / (frequency + k);
}
