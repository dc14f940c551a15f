import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';
import { keyFault, nameFault, typeFault, valueFault } from '../../lib/bibliography/bibtex/syntax.ts';
import { writeBibtex, writeEntry } from '../../lib/bibliography/bibtex/write-bibtex.ts';

const read = (text) => readBibtex(text).entries.map(({ entry }) => entry);
const PIECES = [
  ...'{}(),="#%@\\ \n\r',
  'a',
  'b',
  'É',
  '1',
  'jan',
  '__proto__',
  'string',
  '\n@book{k,',
  ', t=',
  '{x}',
  '\n}',
];
const soup = (maxLength) => fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));

test('an entry written alone needs no definitions', () => {
  const [entry] = read('@string{j="J"} @software{jürgens, Title={T}, year=2001, month=jan, a=j, b=j # " " # acm}');
  assert.is(
    writeEntry(entry),
    '@software{jürgens,\n  Title={T},\n  year=2001,\n  month=jan,\n  a={J},\n  b={J} # { } # acm\n}\n',
  );
});

test('a file has its preambles, the macros in use, children before parents, and comments last', () => {
  const { entries, asides } = readBibtex(
    '@comment{c} @string{J="J"} @string{unused="U"} @book{p, note=J} @misc{m} @inbook{c, crossref={P}} @preamble{"p"}',
  );
  assert.is(
    writeBibtex(
      entries.map(({ entry }) => entry),
      asides,
    ),
    '@preamble{"p"}\n\n@string{J={J}}\n\n@misc{m,\n}\n\n@inbook{c,\n  crossref={P}\n}\n\n@book{p,\n  note=J\n}\n\n@comment{c}\n',
  );
});

test('entries that name each other as parents are all written', () => {
  const entries = read('@book{a, crossref={b}} @book{b, crossref={a}} @book{c, crossref={c}}');
  assert.equal(
    read(writeBibtex(entries))
      .map(({ key }) => key)
      .sort(),
    ['a', 'b', 'c'],
  );
});

test('entries that disagree about a macro keep their own values', () => {
  const entries = read(
    '@misc{a, x=u, y=jan} @string{u="U", jan="1", j="A"} @misc{b, x=u, y=jan, z=j} @string{j="B"} @misc{c, z=j}',
  );
  const values = read(writeBibtex(entries)).map(({ fields }) => fields.map(({ value }) => value));
  assert.equal(values, [['u', 'January'], ['U', '1', 'A'], ['B']]);
});

test('the value wins over a raw form that disagrees with it', () => {
  const fields = [{ name: 'title', value: 'T', raw: '"T"} @book{b, title={U}', written: 'Note' }];
  assert.is(writeEntry({ type: 'book', key: 'a', fields }), '@book{a,\n  title={T}\n}\n');
});

test('text that cannot be written is refused with a reason', () => {
  assert.equal(['jürgens:1', 'a b', 'a,b', ''].map(keyFault), [
    undefined,
    'contains white space',
    'contains ","',
    'is empty',
  ]);
  assert.equal(['author+an', 'comment', 'a=b'].map(nameFault), [undefined, undefined, 'contains "="']);
  assert.is(typeFault('Comment'), 'is reserved by BibTeX');
  assert.equal(['{a}', '\\{', '}{'].map(valueFault), [
    undefined,
    'has an unclosed brace',
    'has a closing brace that nothing opened',
  ]);
});

test('whatever is read from damaged text reads the same after it is written', () => {
  const text = fc
    .tuple(soup(3), soup(6), soup(4), soup(10))
    .map(([a, b, c, d]) => `@string{b="B"}\n@book{k${a}, t={${b}}, u=b${c}}${d}`);
  const law = (source) => {
    for (const entry of read(source)) if (!valueFault(entry.key)) assert.equal(read(writeBibtex([entry])), [entry]);
  };
  fc.assert(fc.property(fc.oneof(text, soup(40)), law), { seed: 4, numRuns: 10_000 });
});

test('any stored entry is written as exactly one sound entry', () => {
  const field = fc.record(
    { name: soup(2), value: soup(10), written: soup(2), raw: soup(4) },
    { requiredKeys: ['name', 'value'] },
  );
  const entry = fc.record({
    type: soup(2),
    key: soup(4),
    fields: fc.array(field, { maxLength: 3 }),
    strings: fc.dictionary(soup(1), soup(2)),
  });
  const law = (stored, comment) => {
    const asides = [
      { kind: 'preamble', text: comment },
      { kind: 'comment', text: comment },
    ];
    for (const text of [writeEntry(stored), writeBibtex([stored], asides)]) {
      const { entries, problems } = readBibtex(text);
      assert.equal([entries.length, problems.filter(({ lost }) => lost)], [1, []]);
      assert.is(entries[0].entry.fields.length, stored.fields.length);
      stored.fields.forEach(({ value }, index) => {
        if (!valueFault(value) && !/\r|\n@/.test(value)) assert.is(entries[0].entry.fields[index].value, value);
      });
    }
  };
  fc.assert(fc.property(entry, soup(6), law), { seed: 5, numRuns: 5000 });
});

test.run();
