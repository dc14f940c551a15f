import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';
import { describeEntry } from '../../lib/bibliography/describe.ts';
import { inherit, parentKeys, relatedKeys, renameRelated } from '../../lib/bibliography/inherit.ts';

const read = (text) => readBibtex(text).entries.map(({ entry }) => entry);

function resolveFirst(text) {
  const entries = read(text);
  return inherit(entries[0], (key) => entries.find((entry) => entry.key === key));
}

const fieldsOfFirst = (text) =>
  resolveFirst(text)
    .fields.map(({ name, value }) => `${name}=${value}`)
    .join(' ');

test("a chapter shows its book's year, editors and title", () => {
  const entry = resolveFirst('@incollection{c, title={C}, crossref={p}} @book{p, title={P}, year=2001, editor={Roe}}');
  assert.equal(describeEntry(entry), {
    title: 'C',
    subtitle: null,
    authors: [],
    editors: [{ family: 'Roe' }],
    year: '2001',
    container: 'P',
  });
  assert.equal(parentKeys(entry), []);
});

test('titles take the name of their level along a chain', () => {
  assert.is(
    fieldsOfFirst(
      '@inbook{c, title={C}, crossref={b}} @book{b, title={B}, shorttitle={S}, crossref={m}} @mvbook{m, title={M}, author={A}}',
    ),
    'title=C booktitle=B maintitle=M author=A bookauthor=A',
  );
  assert.is(fieldsOfFirst('@article{a, title={A}, crossref={p}} @periodical{p, title={P}}'), 'title=A journal=P');
  assert.is(fieldsOfFirst('@inbook{c, chapter=2, crossref={b}} @book{b, title={B}}'), 'chapter=2 title=B');
});

test("a child's own field blocks its parent's, under either name", () => {
  assert.is(
    fieldsOfFirst(
      '@misc{c, year=2002, address={X}, note={}, crossref={p}} @misc{p, date={2001}, location={Y}, note={N}, ids={q}}',
    ),
    'year=2002 address=X note=',
  );
});

test('missing parents stay named, and cycles end', () => {
  assert.is(fieldsOfFirst('@book{a, xdata={x, gone}} @xdata{x, publisher={P}}'), 'xdata=gone publisher=P');
  assert.is(fieldsOfFirst('@book{a, crossref={b}, year=1} @book{b, crossref={a}, note={N}}'), 'year=1 note=N');
});

test('related keys are listed and renamed', () => {
  const [entry] = read('@set{s, Crossref="p", entryset={a, b}, related={p}, note={p}}');
  assert.equal([parentKeys(entry), relatedKeys(entry)], [['p'], ['p', 'a', 'b']]);
  assert.is(
    renameRelated(entry, (key) => key),
    entry,
  );
  const { fields } = renameRelated(entry, (key) => (key === 'p' ? 'q' : key));
  assert.equal(fields[0], { name: 'crossref', value: 'q', written: 'Crossref' });
  assert.equal(
    fields.map(({ value }) => value),
    ['q', 'a, b', 'q', 'p'],
  );
});

test('the year comes from a year or a date', () => {
  const years = ['year={c. 1999--2001}', 'date={2004-05/2006}', 'date={0100-01-01}', 'year={in press}', 'note={1999}'];
  assert.equal(
    years.map((field) => describeEntry(read(`@misc{k, ${field}}`)[0]).year),
    ['1999', '2004', '100', 'in press', null],
  );
});

test.run();
