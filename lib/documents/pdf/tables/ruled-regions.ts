import { type Box, type Word } from '../page.ts';
import { between, count, middle, overlap, runs, type Span, width } from './geometry.ts';
import { isFigureCaption, isProse, isTableCaption } from './line-kinds.ts';
import { type Line, toLines } from './lines.ts';
import { isSplit, type Region, trim } from './region.ts';
import { rowsBelow } from './unruled-regions.ts';

/** In points. The rules of one table end this close to each other. */
const SAME_END = 4;
/** In points. No table of two columns is narrower. */
const MIN_WIDTH = 70;
/** A page has a few widths of table; a drawing has any number of widths of line. */
const MAX_FRAMES = 24;
/** In ems. More blank space than this under a rule is the space between two things. */
const MAX_BLANK = 3.5;
/** A section's title or a spanning cell is shorter than this many lines of prose. */
const PARAGRAPH_LINES = 3;
/** In ems. A caption starts within this distance of its table. */
const CAPTION_REACH = 9;

/** Rules with the same two ends, from top to bottom. */
export interface Frame extends Span {
  heights: number[];
}

/** The sets of rules that could bound a table, widest first. */
export function findFrames(across: readonly Box[]): Frame[] {
  const alike = (strokes: Box[], end: keyof Span): Box[][] =>
    runs(
      strokes.toSorted((a, b) => a[end] - b[end]),
      (_, stroke, first) => stroke[end] - first[end] <= SAME_END,
    );
  const long = across.filter((stroke) => width(stroke) >= MIN_WIDTH);
  return alike(long, 'left')
    .flatMap((strokes) => alike(strokes, 'right'))
    .filter((strokes) => strokes.length > 1)
    .map((strokes) => ({
      left: strokes[0]?.left ?? 0,
      right: strokes[0]?.right ?? 0,
      heights: strokes.map(middle).toSorted((a, b) => a - b),
    }))
    .toSorted((a, b) => width(b) - width(a))
    .slice(0, MAX_FRAMES);
}

/** What lies between two rules of a frame. */
interface Band {
  top: number;
  bottom: number;
  lines: Line[];
}

function couldBeRows({ top, bottom, lines }: Band, frame: Frame, bodySize: number): boolean {
  const first = lines[0];
  if (!first) return bottom - top < bodySize * 1.5;
  if (lines.some((line) => line.left < frame.left - bodySize || line.right > frame.right + bodySize)) return false;
  if (lines.some((line) => isTableCaption(line) || isFigureCaption(line))) return false;
  if (!lines.some(isSplit)) {
    const blank = bottom - top - lines.length * first.size * 1.5;
    if (blank > MAX_BLANK * bodySize) return false;
  }
  const prose = lines.map((line) => isProse(line, frame));
  const longest = runs(prose, (last, next) => last && next).reduce((most, run) => Math.max(most, run.length), 0);
  const share = count(prose, Boolean) / lines.length;
  return longest < PARAGRAPH_LINES || (share < 0.3 && longest < 2 * PARAGRAPH_LINES);
}

/** The tables between the rules of a frame. `words` are sorted by their middles. */
export function ruledRegions(frame: Frame, words: readonly Word[], bodySize: number): Region[] {
  const linesIn = (top: number, bottom: number): Line[] =>
    toLines(between(words, top, bottom).filter((word) => overlap(word, frame) > 0));
  const bands = frame.heights.slice(1).map((bottom, index) => {
    const top = frame.heights[index] ?? bottom;
    const band = { top, bottom, lines: linesIn(top, bottom) };
    return { ...band, fits: couldBeRows(band, frame, bodySize) };
  });
  return runs(bands, (last, band) => last.fits && band.fits).flatMap((run) => {
    const rows = run.filter((band) => band.fits && band.lines.some(isSplit));
    const [first, last] = [rows[0], rows.at(-1)];
    if (!first || !last) return [];
    const inside = run.filter((band) => band.top >= first.top && band.top <= last.top).flatMap((band) => band.lines);
    // With one band the rules may boxAround only the heading, and the body hang below them.
    const below = rows.length === 1 ? rowsBelow(inside, linesIn(last.bottom, Infinity), frame) : [];
    const reach = CAPTION_REACH * bodySize;
    const beside = toLines(
      between(words, first.top - reach, first.top + 2 * bodySize).filter((w) => w.right < frame.left),
    );
    const near = [
      ...linesIn(first.top - reach, first.top),
      ...linesIn(last.bottom, last.bottom + reach / 2),
      ...beside,
    ];
    const lines = trim([...inside, ...below]);
    return [{ left: frame.left, right: frame.right, lines, isRuled: true, hasCaption: near.some(isTableCaption) }];
  });
}
