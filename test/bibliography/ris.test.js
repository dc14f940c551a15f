import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';
import { writeBibtex } from '../../lib/bibliography/bibtex/write-bibtex.ts';
import { filePaths } from '../../lib/bibliography/file-field.ts';
import { readRis } from '../../lib/bibliography/ris/read-ris.ts';
import { writeRis } from '../../lib/bibliography/ris/write-ris.ts';

const record = (type, ...lines) => [`TY ${type}`, ...lines, 'ER '].map((line) => line.replace(' ', '  - ')).join('\n');
const entriesOf = ({ entries }) => entries.map(({ entry }) => entry);
const read = (text) => entriesOf(readRis(text));
const fieldsOf = (entry) => Object.fromEntries(entry.fields.map(({ name, value }) => [name, value]));
const fields = (...lines) => fieldsOf(read(record(...lines))[0]);

test('a record becomes an idiomatic BibTeX entry, escaped everywhere but in addresses', () => {
  const [entry] = read(
    record(
      'JOUR',
      'ID roe19',
      'AU van Roe, Ann',
      'TI A 5% gain in <i>a_b</i> &amp; CO<inf>2</inf>',
      'JF Seas',
      'PY 2019',
      'DA OCT 15',
      'SP 3',
      'EP 9',
      'SN 1234-5678 (ISSN)',
      'DO https://doi.org/10.5555/A_1',
      'UR https://example.org/a_b%20c',
      'KW tides',
      'KW waves',
      'AD Leeds',
      'AD York',
      'N1 Cited By :3',
    ),
  );
  assert.equal([entry.type, entry.key], ['article', 'roe19']);
  assert.equal(fieldsOf(entry), {
    author: 'van Roe, Ann',
    title: String.raw`A 5\% gain in \textit{a\_b} \& CO\textsubscript{2}`,
    journal: 'Seas',
    year: '2019',
    month: 'October',
    date: '2019-10-15',
    pages: '3--9',
    issn: '1234-5678',
    doi: '10.5555/A_1',
    url: 'https://example.org/a_b%20c',
    keywords: 'tides, waves',
    'ris-markup': 'html',
    'ris-ad': 'Leeds\nYork',
    'ris-n1': 'Cited By :3',
  });
  assert.equal(read(writeRis([entry])), [entry]);
});

test('a tag is read according to the type', () => {
  assert.equal(fields('CHAP', 'T2 Seas', 'A2 Poe, B'), { editor: 'Poe, B', booktitle: 'Seas' });
  assert.equal(fields('BOOK', 'T2 Seas', 'SP 200'), { series: 'Seas', pagetotal: '200' });
  assert.equal(fields('CONF', 'T2 Meeting', 'C3 Papers'), { booktitle: 'Papers', eventtitle: 'Meeting' });
  assert.equal(fields('RPRT', 'SN TR-7', 'PB Lab'), { number: 'TR-7', institution: 'Lab' });
  assert.is(read(record('THES', 'M3 M.Sc.'))[0].type, 'mastersthesis');
});

test('names are read in the forms that databases use', () => {
  const names = ['Adler D.G.', 'Li XY', 'J. de Wit', 'King, Martin, Jr.', 'Tide Study Group', 'Acme Labs,', 'et al.'];
  assert.is(
    fields('JOUR', ...names.map((name) => `AU ${name}`)).author,
    'Adler, D.G. and Li, X. Y. and de Wit, J. and King, Jr., Martin and {Tide Study Group} and {Acme Labs} and others',
  );
});

test('text between records is ignored, and a record without an end is kept with a remark', () => {
  const text = `\uFEFF1.\n${record('JOUR', 'TI One')}\nNL  - x\n\nSearch: tides\n2.\nTY  - JOUR\nAB  - a\nUK - based`;
  const { entries, problems } = readRis(text.replaceAll('\n', '\r'));
  assert.equal(entriesOf({ entries }).map(fieldsOf), [{ title: 'One' }, { abstract: 'a UK - based' }]);
  assert.equal([entries[1].line, problems[0].line, problems[0].lost], [9, 9, false]);
});

test('attachments can be found, and web addresses are kept apart', () => {
  const [entry] = read(
    record('JOUR', 'L1 file:///lit/a%20b.pdf', 'L1 D:\\lit\\c;d.pdf', 'L4 https://example.org/e.pdf'),
  );
  assert.equal(filePaths(entry), [['/lit/a b.pdf'], ['D:\\lit\\c;d.pdf']]);
  assert.is(fieldsOf(entry)['ris-l4'], 'https://example.org/e.pdf');
});

test('a BibLaTeX entry is written in Unicode, and a line break forges no tag', () => {
  const bib = String.raw`@thesis{k, author={B{\"o}hm, Ada}, title={\emph{Nets}
ER  - }, institution={Leeds}, type={mathesis}, date={2011-05}, ris-er={x}}`;
  assert.is(
    writeRis(entriesOf(readBibtex(bib))),
    `${record('THES', 'ID k', 'AU Böhm, Ada', 'TI Nets ER -', 'PY 2011', 'DA 2011/05//', "M3 Master's thesis", 'PB Leeds')}\n`,
  );
});

const pieces = [
  ...'aZé潮 ,;-{}\\%&_$~<>.:/',
  '<i>',
  '</i>',
  '&amp;',
  '&lt;',
  'van ',
  ' and ',
  'Jr.',
  '2019',
  '10',
  'Oct',
];
const values = fc.oneof(
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join('')),
  fc.constantFrom(
    '2019/05/06/',
    '2020',
    '1234-5678',
    '9780000000002',
    '10.5555/A',
    'Roe, Ann',
    '3-9',
    'a\nb',
    'Master',
  ),
);
const tags = 'AU A1 A2 A3 A4 ED TI T1 T2 T3 JF JO J2 C3 BT PY Y1 Y2 DA SP EP SN IS VL DO UR KW N1 AB M3 PB L1 ID ZZ';
const lines = fc.tuple(fc.constantFrom(...tags.split(' ')), values).map((parts) => parts.join(' '));
const types = fc.constantFrom('JOUR', 'BOOK', 'EDBOOK', 'CHAP', 'CONF', 'THES', 'RPRT', 'ELEC', 'NEWS', 'Odd one');

test('any record comes back the same from RIS and from BibTeX', () => {
  const property = fc.property(types, fc.array(lines), (type, body) => {
    const entries = read(record(type, ...body));
    assert.equal(read(writeRis(entries)), entries);
    const keyed = entries.map((entry) => ({ ...entry, key: 'k' }));
    assert.equal(entriesOf(readBibtex(writeBibtex(keyed, []))).map(fieldsOf), entries.map(fieldsOf));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('no text makes the reader fail', () => {
  const scraps = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('TY  - ', 'ER  -', 'AU  - ', 'PY-', '\n', '\r'),
  );
  const property = fc.property(fc.array(scraps, { maxLength: 30 }), (parts) => void writeRis(read(parts.join(''))));
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test.run();
