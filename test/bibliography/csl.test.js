import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';
import { writeBibtex } from '../../lib/bibliography/bibtex/write-bibtex.ts';
import { cslFromEntry } from '../../lib/bibliography/csl/csl-from-entry.ts';
import { entryFromCsl } from '../../lib/bibliography/csl/entry-from-csl.ts';
import { readCsl } from '../../lib/bibliography/csl/read-csl.ts';
import { writeCsl } from '../../lib/bibliography/csl/write-csl.ts';

const entriesOf = ({ entries }) => entries.map(({ entry }) => entry);
const fieldsOf = (entry) => Object.fromEntries(entry.fields.map(({ name, value }) => [name, value]));
const item = {
  id: 'roe19',
  'citation-key': 'roe19',
  type: 'article-magazine',
  author: [{ family: 'Roe', given: 'Ann', 'non-dropping-particle': 'van' }, { literal: 'Tide and Co' }],
  title: '<i>a_b</i> in H<sub>2</sub>O',
  'container-title': 'R&D',
  issued: { 'date-parts': [[2019, 5], [2020]], circa: true },
  page: '3-9',
  URL: 'https://example.org/a_b',
  source: 'A 5% sample',
  reviewed: { by: ['}'] },
};

test('an item becomes an idiomatic BibTeX entry, and comes back whole', () => {
  const entry = entryFromCsl(item);
  assert.equal([entry.type, entry.key], ['article', 'roe19']);
  assert.equal(fieldsOf(entry), {
    author: 'van Roe, Ann and {Tide and Co}',
    title: String.raw`\textit{a\_b} in H\textsubscript{2}O`,
    journal: String.raw`R\&D`,
    year: '2019',
    month: 'May',
    date: '2019-05~/2020~',
    pages: '3--9',
    url: 'https://example.org/a_b',
    'csl-source': String.raw`A 5\% sample`,
    'csl-type': 'article-magazine',
    'csl-json': String.raw`{"reviewed":{"by":["\u007d"]}}`,
  });
  assert.equal(cslFromEntry(entry), item);
});

test('what was kept of the original does not undo an edit', () => {
  const entry = entryFromCsl({ ...item, title: '<span class="nocase">pH</span> &amp; salt' });
  assert.is(fieldsOf(entry).title, String.raw`{pH} \& salt`);
  const fields = entry.fields.map((field) => (field.name === 'title' ? { ...field, value: 'New' } : field));
  const { title, type, source } = cslFromEntry({ ...entry, type: 'book', fields });
  assert.equal([title, type, source], ['New', 'book', item.source]);
});

test('a BibTeX entry keeps its type and odd fields through CSL-JSON', () => {
  const bib = String.raw`@manual{k, author={B{\"o}hm, Ada}, title={{DNA} nets}, year={in press}, shelf={4}}`;
  const written = cslFromEntry(entriesOf(readBibtex(bib))[0]);
  assert.equal([written.type, written.title, written.issued], ['book', 'DNA nets', { literal: 'in press' }]);
  const entry = entryFromCsl(written);
  assert.equal(
    [entry.type, fieldsOf(entry)],
    ['manual', { author: 'Böhm, Ada', title: 'DNA nets', year: 'in press', shelf: '4' }],
  );
});

test('arrays, lone objects, wrapped lists and JSON Lines are read with their lines', () => {
  const one = '{"id": "a", "title": "[{"}';
  for (const [text, lines] of [
    [`\uFEFF[\r\n${one},\r\n\r\n${one}]`, [2, 4]],
    [`\n${JSON.stringify(item, null, 1)}`, [2]],
    [`{"version": {"items": []},\n"items": [\n${one}], "more": {"title": "no"}}`, [3]],
    [`${one}\n\n${one}\n`, [1, 3]],
    [`[${one}]\n[${one}]`, [1, 2]],
  ]) {
    const { entries, problems } = readCsl(text);
    assert.equal([entries.map(({ line }) => line), problems], [lines, []]);
  }
});

test('a bad item costs only itself', () => {
  const deep = `{"id": "b", "title": ${'['.repeat(5000)}${']'.repeat(5000)}}`;
  for (const bad of [
    '{"id": "b", "title": oops}',
    '{"id": "b", "title": "open}',
    '{"id": "b", "author": [{}}',
    deep,
    '7',
  ]) {
    for (const text of [`[{"title": "A"},\n${bad},\n{"title": "C"}]`, `{"title": "A"}\n${bad}\n{"title": "C"}`]) {
      const { entries, problems } = readCsl(text);
      assert.is(entries.length, 2, text.slice(0, 80));
      assert.equal(
        problems.map(({ line, key, lost }) => [line, key, lost]),
        [[2, bad === '7' ? null : 'b', true]],
      );
    }
  }
});

const pieces = [...'aZé潮 ,;-{}\\%&_$~<"\n', '<i>', '</i>', '<span class="nocase">', '&amp;', 'van ', ' and ', '2019'];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
const some = (model) => fc.record(model, { requiredKeys: [] });
const names = fc.array(some({ family: text, given: text, literal: text, suffix: text, 'dropping-particle': text }), {
  maxLength: 2,
});
const dateParts = fc.array(fc.array(fc.integer({ min: -3, max: 33 }), { maxLength: 3 }), { maxLength: 2 });
const date = some({ 'date-parts': dateParts, season: fc.nat(5), circa: fc.boolean(), raw: text, literal: text });
const variables =
  'title container-title event page issue number genre DOI URL file keyword source PMID custom json constructor';
const items = fc.tuple(
  fc.constantFrom('article-journal', 'thesis', 'paper-conference', 'report', 'map', 'journal-article'),
  some({ author: names, issued: date, accessed: date, 'citation-key': text }),
  fc.dictionary(
    fc.constantFrom(...variables.split(' '), 'author', 'issued'),
    fc.oneof(text, text, fc.jsonValue({ maxDepth: 2 })),
  ),
);

test('any item comes back the same from CSL-JSON and from BibTeX', () => {
  const property = fc.property(items, ([type, known, others]) => {
    const entries = entriesOf(readCsl(JSON.stringify([{ id: 'k', type, ...others, ...known }])));
    assert.equal(entriesOf(readCsl(writeCsl(entries))), entries);
    const keyed = entries.map((entry) => ({ ...entry, key: 'k' }));
    assert.equal(entriesOf(readBibtex(writeBibtex(keyed, []))).map(fieldsOf), entries.map(fieldsOf));
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

test('no text makes the reader fail', () => {
  const scraps = fc.oneof(fc.string(), fc.constantFrom(...'[]{},:"\\\n', '"items"', '{"title":', '"a"'));
  const property = fc.property(fc.array(scraps, { maxLength: 30 }), (parts) => void readCsl(parts.join('')));
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test.run();
