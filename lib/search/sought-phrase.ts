import type { CharRange } from '../text/utf8-text.ts';
import { stemOf } from './analysis/fold.ts';
import { scanTokens, skipSeparators } from './analysis/scan.ts';
import { wordOf } from './analysis/vocabulary.ts';
import { matchesTerm, type Term } from './query/query.ts';

/** A stem differs from the start of its word in at most so many last letters, as "ble" does from "biliti". */
const RESPELT = 2;
const SPACE = 0x20;

export function isSeekable(term: Term): boolean {
  return /^[a-z0-9]+$/.test(term.text);
}

/** Where a phrase of seekable terms is. It reads only around likely spellings, which is far quicker than a whole scan. */
export function seekPhrase(text: string, terms: readonly Term[]): CharRange[] {
  const [first, ...rest] = terms.map((term) => seekTerm(text, term));
  const found: CharRange[] = [];
  first?.forEach((firstEnd, start) => {
    let end: number | undefined = firstEnd;
    for (let at = 0; end !== undefined && at < rest.length; at++) end = rest[at]?.get(skipSeparators(text, end));
    if (end !== undefined) found.push({ start, end });
  });
  return found;
}

/** The ends of a term's tokens, by their starts. */
function seekTerm(text: string, term: Term): Map<number, number> {
  const sure = term.isPrefix ? term.text : term.text.slice(0, Math.max(2, term.text.length - RESPELT));
  // What is not ASCII may fold to anything.
  const likely = new RegExp(`(?:(?<![a-z0-9])${sure}|[^\\0-\\x7f])[^\\x01- ]*`, 'gi');
  const ends = new Map<number, number>();
  const known = new Map<string, number[]>();
  for (let match = likely.exec(text); match; match = likely.exec(text)) {
    // No token runs across a space.
    let from = match.index;
    while (from > 0 && text.charCodeAt(from - 1) > SPACE) from--;
    const run = text.slice(from, likely.lastIndex);
    let bounds = known.get(run);
    if (!bounds) known.set(run, (bounds = boundsIn(run, term)));
    for (let at = 0; at < bounds.length; at += 2) ends.set(from + (bounds[at] ?? 0), from + (bounds[at + 1] ?? 0));
  }
  return ends;
}

function boundsIn(run: string, term: Term): number[] {
  const bounds: number[] = [];
  const opening = term.text.slice(0, 2);
  scanTokens(run, (start, end) => {
    const word = wordOf(run.slice(start, end));
    if (word.startsWith(opening) && matchesTerm(term, word, () => stemOf(word))) bounds.push(start, end);
  });
  return bounds;
}
