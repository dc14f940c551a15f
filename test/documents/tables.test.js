import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findTables } from '../../lib/documents/pdf/tables/find-tables.ts';

const SIZE = 10;
const PROSE = 'the samples were dried and weighed on the day';

/** Every letter is half an em wide, and a space a quarter. */
function text(left, top, string, { size = SIZE, bold = false } = {}) {
  const font = { name: 'Serif', bold, italic: false, monospaced: false, math: false };
  return string.split(' ').flatMap((word) => {
    const right = left + (word.length * size) / 2;
    const box = { left, right, top, bottom: top + size, baseline: top + size * 0.78 };
    left = right + size / 4;
    return word ? [{ ...box, text: word, size, bold, font, raised: 0, headingLevel: 0 }] : [];
  });
}

const line = (lefts, top, cells, style) => cells.flatMap((cell, column) => text(lefts[column], top, cell, style));
const lines = (lefts, top, rows, pitch = 14) => rows.flatMap((row, index) => line(lefts, top + index * pitch, row));
const prose = (left, top, count) =>
  lines(
    [left],
    top,
    Array.from({ length: count }, () => [PROSE]),
    12,
  );
const rules = (left, right, ...heights) => heights.map((top) => ({ left, right, top, bottom: top + 0.5 }));
const tablesOf = (words, rules = [], drawings = []) =>
  findTables({ number: 1, width: 600, height: 800, words: words.flat(), rules, drawings, turned: [] }, SIZE);
const rowsOf = (...page) => tablesOf(...page).map((table) => table.rows);

const LEFTS = [50, 150, 230];
const YIELDS = [
  ['Crop', 'Plots', 'Yield'],
  ['Barley', '12', '4.1'],
  ['Winter oats', '9', '3.7'],
  ['Rye', '15', '2.9'],
];
const SETTINGS = [
  ['Setting', 'Value'],
  ['Depth', 'Shallow'],
  ['Soil', 'Clay'],
];

test('a ruled table takes its own words, and not its caption, its note or the prose', () => {
  const cells = lines(LEFTS, 100, YIELDS);
  const around = [text(50, 80, 'Table 1. Yields'), text(50, 160, PROSE), prose(50, 190, 5)];
  const [table, ...others] = tablesOf([cells, ...around], rules(48, 280, 97, 112, 156));
  assert.equal([table.rows, others], [YIELDS, []]);
  assert.ok(table.words.length === cells.length && cells.every((word) => table.words.includes(word)));
  assert.equal(table.box, { left: 50, right: 255, top: 100, bottom: 152 });
});

test('rules that are drawn cell by cell make one grid, whose wrapped cells are joined', () => {
  const grid = [...rules(48, 147, 97, 112, 139, 166), ...rules(148, 280, 97, 112, 139, 166)];
  const words = [
    line(LEFTS, 100, ['Term', 'Meaning']),
    lines(
      LEFTS,
      115,
      [
        ['Fallow', 'Left with-'],
        ['', 'out a crop'],
      ],
      11,
    ),
    lines(
      LEFTS,
      142,
      [
        ['Ley', 'Sown with'],
        ['Farming', 'Timothy'],
      ],
      11,
    ),
  ];
  assert.equal(rowsOf(words, grid), [
    [
      ['Term', 'Meaning'],
      ['Fallow', 'Left without a crop'],
      ['Ley Farming', 'Sown with Timothy'],
    ],
  ]);
});

test('a hyphen at the end of a line stays when the page spells the word with it', () => {
  const words = [
    text(50, 80, 'Table 1. Long-term plots'),
    lines(LEFTS, 100, [
      ['Plot', 'Use'],
      ['North', 'long-'],
      ['', 'term'],
    ]),
  ];
  assert.equal(rowsOf(words, rules(48, 280, 97, 112, 142))[0][1], ['North', 'long-term']);
});

test('a heading over several columns stands in the first of them', () => {
  const lefts = [50, 150, 200, 250];
  const body = [
    ['Crop', '2019', '2020', '2021'],
    ['Barley', '4.1', '4.4', '3.9'],
    ['Rye', '2.9', '3.0', '3.3'],
  ];
  const words = [text(50, 66, 'Table 1. Yields'), line([50, 198], 86, ['Field', 'Year']), lines(lefts, 100, body)];
  const [rows] = rowsOf(words, [...rules(48, 280, 83, 112, 142), ...rules(148, 275, 98)]);
  assert.equal(rows, [['Field Crop', 'Year', '', ''], ['', '2019', '2020', '2021'], ...body.slice(1)]);
});

test('cells that are centred beside wrapped ones share their row', () => {
  const row = (top, name, place, plots) => [text(50, top, name), text(50, top + 12, place), text(150, top + 6, plots)];
  const words = [text(50, 80, 'Table 1. Trials'), line(LEFTS, 100, ['Trial', 'Plots'])];
  words.push(...row(115, 'Okafor', '(Kano)', '12'), ...row(139, 'Berg', '(Lund)', '9'));
  assert.equal(rowsOf(words, rules(48, 280, 97, 112, 166))[0].slice(1), [
    ['Okafor (Kano)', '12'],
    ['Berg (Lund)', '9'],
  ]);
});

test('the name of a group that wraps beside its second row stays whole', () => {
  const body = [
    ['Cereals of', 'Barley', '4.1'],
    ['the north', 'Rye', '2.9'],
    ['', 'Oats', '3.7'],
    ['', 'Spelt', '2.2'],
  ];
  const words = [text(50, 80, 'Table 1. Yields'), lines(LEFTS, 100, [['Group', 'Crop', 'Yield'], ...body])];
  const [rows] = rowsOf(words, rules(48, 280, 97, 112, 170));
  assert.equal(rows.slice(1, 3), [
    ['Cereals of the north', 'Barley', '4.1'],
    ['', 'Rye', '2.9'],
  ]);
});

test('the first and last rows of a striped table may lie outside its shading', () => {
  const rows = [...YIELDS, ['Spelt', '4', '2.2']];
  assert.equal(rowsOf([lines(LEFTS, 100, rows)], rules(48, 280, 112, 126, 140, 154)), [rows]);
});

test('rows of dots are rules, and go with the table', () => {
  const dots = [111, 131, 151].map((top) => text(48, top + 2, '.'.repeat(92), { size: 5 }));
  const [table] = tablesOf([lines(LEFTS, 100, YIELDS, 20), ...dots]);
  assert.equal(table.rows, YIELDS);
  assert.ok(dots.flat().every((word) => table.words.includes(word)));
});

test('columns of values are a table with no rules or caption', () => {
  assert.equal(rowsOf([prose(50, 40, 4), lines(LEFTS, 100, YIELDS), prose(50, 170, 4)]), [YIELDS]);
});

test('two unruled columns of words are a table only under a caption, in any language', () => {
  const under = (caption) => rowsOf([text(50, 80, caption), lines(LEFTS, 100, SETTINGS)]);
  for (const caption of ['Table 2: Plots', 'TABLE IV', 'Tabelle 2. Felder', 'Таблица 2', '表2 试验']) {
    assert.equal(under(caption), [SETTINGS], caption);
  }
  for (const sentence of ['Plots', 'Table 2 shows this']) assert.equal(under(sentence), [], sentence);
});

test('a table in one column leaves the prose of the other alone', () => {
  const words = [prose(50, 20, 6), lines(LEFTS, 104, YIELDS, 12), prose(50, 170, 6), prose(290, 20, 20)];
  assert.equal(rowsOf(words), [YIELDS]);
});

test('long cells in small type under a caption and a heading are not prose', () => {
  const small = (top, cells) => line([50, 260], top, cells, { size: 8 });
  const body = [115, 124, 133, 150, 159, 168].map((top) => small(top, [PROSE, PROSE]));
  const words = [text(50, 80, 'Table 1. Views'), small(100, ['For', 'Against']), ...body];
  const cell = [PROSE, PROSE, PROSE].join(' ');
  assert.equal(rowsOf(words, rules(48, 460, 97, 112, 182)), [
    [
      ['For', 'Against'],
      [cell, cell],
      [cell, cell],
    ],
  ]);
});

test('two tables with rules of one width stay two', () => {
  const words = [lines(LEFTS, 100, YIELDS), text(50, 165, 'Table 2. Settings'), lines(LEFTS, 185, SETTINGS)];
  assert.equal(rowsOf(words, rules(48, 280, 97, 112, 156, 182, 197, 227)), [YIELDS, SETTINGS]);
});

test('two columns of prose between the rules of header and footer are no table', () => {
  assert.equal(rowsOf([prose(50, 60, 20), prose(290, 60, 20)], rules(48, 500, 50, 310)), []);
});

test('references, formulas and a table of contents are no tables', () => {
  const five = (row) => Array.from({ length: 5 }, (_, index) => row(index + 1));
  const references = lines(
    [50, 78, 310, 338],
    100,
    five((n) => [`[${n}]`, PROSE, `[${n + 5}]`, PROSE]),
  );
  const formulas = lines(
    [100, 160, 400],
    100,
    five((n) => ['rate', `= ${n} + growth`, `(${n})`]),
  );
  const contents = lines(
    [50, 80, 400],
    100,
    five((n) => [`${n}.1`, 'Methods . . . . . . . .', `${n}`]),
  );
  for (const words of [references, formulas, contents]) assert.equal(rowsOf([words]), []);
});

test('labels among curves, or over a figure’s caption, are no table', () => {
  const labels = lines(LEFTS, 100, YIELDS);
  assert.equal(rowsOf([labels], [], [{ left: 60, right: 240, top: 105, bottom: 150 }]), []);
  assert.equal(rowsOf([labels, text(50, 170, 'Figure 3. Yields')]), []);
});

test('a table is found beside a drawing of thirty thousand lines', () => {
  const hatching = Array.from({ length: 30_000 }, (_, n) => rules(300 + (n % 97), 480 + (n % 89), 300 + n / 75)).flat();
  assert.equal(rowsOf([lines(LEFTS, 100, YIELDS)], [...rules(48, 280, 97, 112, 156), ...hatching]), [YIELDS]);
});

test.run();
