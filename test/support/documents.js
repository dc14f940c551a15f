import { makePdf } from './make-pdf.js';

const prose = (count) =>
  Array.from({ length: count }, () => 'the water rose at the pier and we wrote down what the gauge then showed');
const column = (lines, top) => lines.map((text, n) => ({ text, x: 72, y: top + 12 * n, size: 10 }));

/** Two pages with a title, and perhaps a DOI. */
export function paperPdf({ doi, title = 'Tides of the Northern Sea' } = {}) {
  return makePdf([
    [
      { text: title, x: 72, y: 90, size: 20, font: 'bold' },
      column(doi ? [`https://doi.org/${doi}`] : [], 120),
      column(['Tides rise twice a day, and this proves that the moon is the cause, since', ...prose(5), 'to be.'], 160),
    ],
    column(['The gauge was read by eye on the second page of this paper, whenever', ...prose(3), 'for days.'], 90),
  ]);
}
