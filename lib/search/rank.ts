import { perLength, rarity, saturated, type Bm25 } from './bm25.ts';
import type { Corpus } from './corpus.ts';
import { FIELDS } from './postings/layout.ts';
import { evaluate, wantedIn, type Pattern, type Query, type Wanted } from './query/query.ts';

const WIDTH = FIELDS.length;
const ALL_FIELDS = FIELDS.map((_, field) => field);

/** The documents that match, with their scores by BM25F: fields are weighed and added before they saturate. */
export function rank(
  corpus: Corpus,
  query: Query,
  weights: readonly number[],
  bm25: Bm25,
): [document: number, score: number][] {
  const { size, lengths } = corpus;
  const averages = ALL_FIELDS.map((field) => {
    let [sum, holders] = [0, 0];
    for (let at = field; at < lengths.length; at += WIDTH) {
      sum += lengths[at] ?? 0;
      if (lengths[at]) holders++;
    }
    return sum / holders;
  });
  const known = new Map<Pattern, Float32Array>();
  const frequenciesOf = ({ pattern, fields = ALL_FIELDS }: Wanted): Float32Array => {
    let frequencies = known.get(pattern);
    if (frequencies) return frequencies;
    known.set(pattern, (frequencies = new Float32Array(size)));
    const counts = corpus.count(pattern);
    for (const field of fields) {
      for (let at = field, document = 0; document < size; at += WIDTH, document++) {
        if (!counts[at]) continue;
        const own = perLength(counts[at] ?? 0, lengths[at] ?? 0, averages[field] ?? 1, bm25);
        frequencies[document] = (frequencies[document] ?? 0) + own * (weights[field] ?? 1);
      }
    }
    return frequencies;
  };
  const matches = evaluate(query, size, (wanted) => holdersIn(frequenciesOf(wanted)));
  const scores = new Float64Array(size);
  for (const frequencies of wantedIn(query).map(frequenciesOf)) {
    let holders = 0;
    for (let at = 0; at < size; at++) if (frequencies[at]) holders++;
    const weight = rarity(holders, size);
    for (let at = 0; at < size; at++)
      if (frequencies[at]) scores[at] = (scores[at] ?? 0) + weight * saturated(frequencies[at] ?? 0, bm25);
  }
  const ranked: [number, number][] = [];
  for (let at = 0; at < size; at++) if (matches[at]) ranked.push([at, scores[at] ?? 0]);
  return ranked;
}

export function holdersIn(frequencies: Float32Array): Uint8Array {
  const holders = new Uint8Array(frequencies.length);
  for (let at = 0; at < frequencies.length; at++) if (frequencies[at]) holders[at] = 1;
  return holders;
}
