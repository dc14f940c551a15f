import { type Box } from '../page.ts';
import type { Fragment } from './columns.ts';
import { between, count, overlap, quantile, width } from './geometry.ts';
import { isNumeric, textOf } from './text.ts';

/** A line of the table, cut into columns. */
export interface CutLine {
  y: number;
  fragments: Fragment[];
}

/** One line of a cell. */
export interface Piece extends Fragment {
  y: number;
  text: string;
}

/** The lines of each cell of a row, by column. */
export type Row = Map<number, Piece[]>;

/** Lines this much further apart than the closest ones have a row's padding between them. */
const PADDED = 1.12;
/** In ems. Lines closer than this belong to cells that are centred beside each other. */
const STAGGERED = 0.85;
/** In ems. Wrapped text is seldom set looser than this. */
const LOOSE_LEADING = 1.5;
/** A heading has at most this many lines. */
const HEADING_LINES = 7;
const UNFINISHED = /(?:\S[-‐\u00ad–]|[,;/&+±=×(]|\s(?:of|and|or|the|in|for|to|with|by|vs\.?|versus|per|at|on|an?))$/;

interface Layout {
  size: number;
  leading: number;
  /** Whether rules or padding set most rows apart, so that lines without either are wrapped text. */
  marksRows: boolean;
  /** The width of each column's longest line. */
  widths: Map<number, number>;
  across: readonly Box[];
}

function isRuledOff(above: Piece, below: Piece, across: readonly Box[]): boolean {
  return between(across, above.y, below.y).some(
    (rule) => overlap(rule, below) > 0 && rule.left < above.left + 1 && width(rule) > width(above) + 2,
  );
}

function startsValue(above: Piece, piece: Piece): boolean {
  const opensBracket = (text: string): boolean => /^[([±]/.test(text);
  if (!isNumeric(above.text) || !isNumeric(piece.text) || isUnfinished(above.text)) return false;
  return !opensBracket(piece.text) || opensBracket(above.text);
}

function isUnfinished(text: string): boolean {
  return UNFINISHED.test(text) || text.lastIndexOf('(') > text.lastIndexOf(')');
}

/** Positive when a piece reads as the rest of the cell above it, negative when as a cell of its own. */
function wrapEvidence(cell: Piece[], piece: Piece, layout: Layout): number {
  const [first, above, word] = [cell[0], cell.at(-1), piece.words[0]];
  if (!first || !above || !word) return 0;
  if (isUnfinished(above.text) || (/^[([]/.test(piece.text) && !/^[([]/.test(first.text))) return 1;
  if (width(above) + width(word) + layout.size / 2 < (layout.widths.get(piece.column) ?? 0)) return -1;
  return /^\p{Ll}/u.test(piece.text) && !/^\p{Ll}/u.test(first.text) ? 1 : 0;
}

function continuesRow(row: Row, pieces: Piece[], step: number, isHeading: boolean, layout: Layout): boolean {
  const { size, leading, marksRows, across } = layout;
  const cells = [...row.values()];
  const pairs = pieces.flatMap((piece) => {
    const cell = row.get(piece.column) ?? cells.find(([top]) => top && overlap(top, piece) > 0) ?? [];
    const above = cell.at(-1);
    return above ? [{ cell, above, piece }] : [];
  });
  if (pairs.some(({ above, piece }) => isRuledOff(above, piece, across))) return false;
  if (isHeading) return new Set(pairs.map(({ cell }) => cell)).size === pairs.length && !pairs.some(isUnderSpan);
  if (pairs.length === 0) return step < STAGGERED * size || (marksRows && step <= leading * PADDED);
  if (pairs.some(({ above, piece }) => piece.y - above.y > leading * PADDED)) return false;
  if (pairs.some(({ above, piece }) => startsValue(above, piece) && piece.y - above.y >= STAGGERED * size))
    return false;
  if (step < STAGGERED * size) return true;
  const evidence = pairs.map(({ cell, piece }) => wrapEvidence(cell, piece, layout));
  const sum = evidence.reduce((a, b) => a + b, 0);
  if (marksRows) return sum > -2 || pieces.length < row.size;
  if (pairs.length < pieces.length && pieces.some((piece) => isNumeric(piece.text))) return sum > 0 && row.size === 1;
  if (sum !== 0 || leading > LOOSE_LEADING * size) return sum > 0;
  const [first] = pairs;
  if (first?.piece.column !== 0) return pieces.length < row.size;
  return pieces.length === 1 && row.size > 1 && first.piece.left > (first.cell[0]?.left ?? 0) + size / 2;
}

function isUnderSpan({ above, piece }: { above: Piece; piece: Piece }): boolean {
  return above.lastColumn > above.column && piece.lastColumn === piece.column && piece.column > above.column;
}

function measure(lines: Piece[][], size: number, across: readonly Box[]): Layout {
  const [latest, widths] = [new Map<number, Piece>(), new Map<number, number>()];
  const steps = lines.map((pieces) =>
    pieces.flatMap((piece) => {
      const above = latest.get(piece.column);
      latest.set(piece.column, piece);
      if (piece.column === piece.lastColumn)
        widths.set(piece.column, Math.max(widths.get(piece.column) ?? 0, width(piece)));
      if (!above) return [];
      return [
        { pitch: piece.y - above.y, isRuled: isRuledOff(above, piece, across), isValue: startsValue(above, piece) },
      ];
    }),
  );
  const pitches = steps.flat().filter((step) => !step.isRuled && step.pitch >= STAGGERED * size);
  const closest = quantile(
    pitches.map((step) => step.pitch),
    0.05,
  );
  const leading = Math.max(closest, size);
  const isApart = (line: (typeof steps)[number]): boolean =>
    line.every((step) => step.isRuled || step.pitch > leading * PADDED);
  const filled = steps.filter((line) => line.length > 1);
  const apart = count(filled, isApart);
  const closeValues = count(filled, (line) => !isApart(line) && line.some((step) => step.isValue));
  return { size, leading, widths, across, marksRows: apart >= 2 && apart > 2 * closeValues };
}

/** How many lines lie above the first rule that runs under the whole table's width. */
function countHeadingLines(lines: Piece[][], across: readonly Box[]): number {
  const right = lines.reduce((most, line) => Math.max(most, line.at(-1)?.left ?? 0), 0);
  const left = lines.reduce((least, line) => Math.min(least, line[0]?.right ?? Infinity), Infinity);
  const end = lines.slice(0, HEADING_LINES + 1).findIndex((line, index) => {
    const rules = between(across, lines[index - 1]?.[0]?.y ?? Infinity, line[0]?.y ?? 0);
    return rules.some((rule) => rule.left <= left && rule.right >= right);
  });
  const hasValues = count(lines.slice(0, end), (line) => count(line, (piece) => isNumeric(piece.text)) > 1) > 1;
  return end < 0 || hasValues ? 0 : end;
}

/** Gathers lines into rows, so that a wrapped cell is one cell. */
export function toRows(cut: readonly CutLine[], size: number, across: readonly Box[]): Row[] {
  const lines = cut.map(({ y, fragments }) => fragments.map((part) => ({ ...part, y, text: textOf(part.words) })));
  const headingLines = countHeadingLines(lines, across);
  const layout = measure(lines, size, across);
  const rows: Row[] = [];
  for (const [index, pieces] of lines.entries()) {
    const step = (cut[index]?.y ?? 0) - (cut[index - 1]?.y ?? 0);
    let row = index === headingLines ? undefined : rows.at(-1);
    if (!row || !continuesRow(row, pieces, step, index < headingLines, layout)) rows.push((row = new Map()));
    for (const piece of pieces) row.set(piece.column, [...(row.get(piece.column) ?? []), piece]);
  }
  return rows;
}
