import stringWidth from 'string-width';
import type { Column, Style } from '../commands/core/style.ts';

const GAP = '  ';
/** A column that shrinks keeps at least this much, even if the table then overflows. */
const NARROWEST = 16;

export function widthOf(text: string): number {
  // Latin letters and common punctuation are one cell each, and measuring them properly is slow.
  return /^[ -~\u00a1-\u00ac\u00ae-\u024f\u2010-\u2027]*$/.test(text) ? text.length : stringWidth(text);
}

export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function layOutTable<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  window: number,
  paint: Style['paint'],
): string {
  const laid = columns
    .map((column) => {
      const cells = rows.map((row) => String(column.value(row) ?? '').replace(/\s+/g, ' '));
      const widest = cells.reduce((width, cell) => Math.max(width, widthOf(cell)), 0);
      return { column, cells, width: widest && Math.max(widest, widthOf(column.heading)) };
    })
    .filter(({ width }) => width > 0);

  let excess = laid.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length) - window;
  for (const shrinking of laid.filter(({ column }) => column.shrinks).sort((a, b) => b.width - a.width)) {
    const cut = Math.max(0, Math.min(excess, shrinking.width - NARROWEST));
    shrinking.width -= cut;
    excess -= cut;
  }

  const fit = (text: string, width: number, index: number): string =>
    index === laid.length - 1 ? truncate(text, width) : pad(truncate(text, width), width);
  const heading = laid.map(({ column, width }, index) => fit(column.heading, width, index)).join(GAP);
  const lines = rows.map((row, at) =>
    laid.map(({ column: { colour }, cells, width }, index) =>
      paint(typeof colour === 'function' ? colour(row) : colour, fit(cells[at] ?? '', width, index)),
    ),
  );
  return [paint('bold', heading.trimEnd()), ...lines.map((cells) => cells.join(GAP).trimEnd())].join('\n');
}

function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  let room = width - 1;
  for (const character of text) {
    if ((room -= widthOf(character)) < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
