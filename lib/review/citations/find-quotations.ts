import { countAtMost, type CharRange, type Utf8Text } from '../../text/utf8-text.ts';
import { lineAt, skipLines } from '../manuscript/line.ts';
import type { Citation } from './find-citations.ts';
import { maskNonProse } from './mask-non-prose.ts';

/** Words that the manuscript presents as another's. */
export interface Quoted extends CharRange {
  /** Without its citations. */
  words: string;
  /** The citations that it is attributed to. */
  credited: Citation[];
  /** All those of its sentence, in case the attribution is wrong. */
  nearby: Citation[];
}

const INSIDE = (marks: string): string => String.raw`((?:[^${marks}\r\n]|(?:\r\n|\n)(?![ \t>]*[\r\n])){1,3000}?)`;
const QUOTATION = new RegExp(
  [
    `“${INSIDE('“”')}”`,
    `„${INSIDE('„“”')}[“”]`,
    `«${INSIDE('«»')}»`,
    `「${INSIDE('「」')}」`,
    String.raw`(?<![\p{L}\p{N}=])"(?=\S)${INSIDE('"')}(?<=\S)"`,
    String.raw`(?<![\p{L}\p{N}])‘${INSIDE('‘')}’(?![\p{L}\p{N}])`,
    String.raw`(?<=^|[\s(])'(?=\p{L})${INSIDE('"')}'(?![\p{L}\p{N}])`,
  ].join('|'),
  'gu',
);
/** Fewer words in quotation marks are a term or irony, unless the citation gives a page. */
const MIN_WORDS = 4;
const LOCATOR = /[,[]\s*(?:pp?\.|pages?|\d)/;
/** What may stand between a quotation and the citation that is plainly for it. */
const ADJOINS = /^[\s.,;:(*_—–-]{0,6}$/;

/** The quotations that have a citation in their sentence. `sentences` are in order. */
export function findQuotations(
  { string }: Utf8Text,
  citations: readonly Citation[],
  sentences: readonly CharRange[],
): Quoted[] {
  const [starts, places] = [sentences.map(({ start }) => start), citations.map(({ start }) => start)];
  const within = (from: number, to: number): Citation[] =>
    citations.slice(countAtMost(places, from - 1), countAtMost(places, to - 1));
  const sentenceAt = (index: number): CharRange | undefined => sentences[countAtMost(starts, index) - 1];
  const { prose } = maskNonProse(string);
  const found: Quoted[] = [];
  const consider = (range: CharRange, nearby: Citation[], credit: Citation | undefined): void => {
    if (!credit) return;
    const words = withoutCitations(string, range, nearby)
      .replace(/^[ \t>]+/gm, '')
      .trim();
    const hasPage = LOCATOR.test(
      string.slice(credit.end, credit.group.end + (credit.group.end === credit.end ? 8 : 0)),
    );
    const count = words.match(/[\u3040-\u9fff]{2}|[\p{L}\p{N}'’-]+/gu)?.length ?? 0;
    const credited = nearby.filter(({ group }) => group.start === credit.group.start);
    if (count >= (hasPage ? 2 : MIN_WORDS)) found.push({ ...range, words, credited, nearby });
  };

  for (const { 0: whole, index } of prose.matchAll(QUOTATION)) {
    const [start, end] = [index + 1, index + whole.length - 1];
    const nearby = within(Math.min(start, sentenceAt(start)?.start ?? start), Math.max(end, sentenceAt(end)?.end ?? 0));
    const [before, after] = [nearby.findLast((one) => one.end <= start), nearby.find((one) => one.start > end)];
    const adjoins = after && ADJOINS.test(string.slice(end + 1, after.group.start));
    consider({ start, end }, nearby, adjoins ? after : (before ?? after));
  }
  for (const block of blockQuotes(prose)) {
    if (found.some(({ start }) => start >= block.start && start < block.end)) continue;
    const inside = within(block.start, block.end);
    const last = inside.at(-1);
    const closing = last && /^[\s.)]*$/.test(string.slice(last.group.end, block.end)) ? last : undefined;
    const lead = sentenceAt(block.start - 1);
    const leads =
      lead && /[:,]$/.test(string.slice(lead.start, lead.end)) && !/[^\s>]/.test(prose.slice(lead.end, block.start));
    const before = leads ? within(lead.start, lead.end) : [];
    // A dash on a line of its own opens the attribution.
    const dash = string.slice(block.start, block.end).search(/[\r\n][ \t>]*(?:—|--)/);
    const end = dash < 0 ? block.end : block.start + dash;
    consider({ start: block.start, end }, [...before, ...inside], closing ?? before.at(-1));
  }
  return found.sort((a, b) => a.start - b.start);
}

export function withoutCitations(text: string, { start, end }: CharRange, citations: readonly Citation[]): string {
  let [kept, at] = ['', start];
  for (const { group } of citations) {
    if (group.start < at || group.end > end) continue;
    kept += text.slice(at, group.start).trimEnd();
    at = group.end;
  }
  return kept + text.slice(at, end);
}

function* blockQuotes(prose: string): Generator<CharRange> {
  let end = 0;
  for (const { index } of prose.matchAll(/(?<=^|\n[ \t]*\r?\n) {0,3}>/g)) {
    if (index < end) continue;
    end = skipLines(prose, index, ({ isQuoted, body }) => isQuoted || body !== '');
    const start = lineAt(prose, index).bodyStart;
    yield { start, end: start + prose.slice(start, end).trimEnd().length };
  }
}
