import type { Document } from '../documents/document.ts';
import { BM25, perLength, rarity, saturated } from './bm25.ts';
import { evaluate, wantedIn, type Pattern, type Query } from './query/query.ts';
import { holdersIn } from './rank.ts';
import type { ScannedText } from './scanned-text.ts';

/** The blocks of one document that match, the best first. A phrase that crosses a block's end counts where it starts. */
export function searchBlocks(
  document: Document,
  scanned: ScannedText,
  query: Query,
): { block: number; score: number }[] {
  const { blocks } = document;
  const known = new Map<Pattern, Float32Array>();
  const countsOf = (pattern: Pattern): Float32Array => {
    let counts = known.get(pattern);
    if (counts) return counts;
    known.set(pattern, (counts = new Float32Array(blocks.length)));
    for (const block of scanned.find(pattern).map(({ start }) => document.blockAt(start)))
      counts[block] = (counts[block] ?? 0) + 1;
    return counts;
  };
  const matches = evaluate(query, blocks.length, ({ pattern }) => holdersIn(countsOf(pattern)));
  const average = document.markdown.length / blocks.length;
  const weighed = wantedIn(query).map(({ pattern }) => {
    const counts = countsOf(pattern);
    return { counts, weight: rarity(counts.filter(Boolean).length, blocks.length) };
  });
  return blocks
    .flatMap(({ start, end }, block) => {
      const part = ({ counts, weight }: (typeof weighed)[number]): number =>
        weight * saturated(perLength(counts[block] ?? 0, end - start, average, BM25), BM25);
      return matches[block] ? { block, score: weighed.reduce((sum, one) => sum + part(one), 0) } : [];
    })
    .sort((a, b) => b.score - a.score);
}
