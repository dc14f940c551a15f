import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { looksLikeBibtex, readBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';

const first = (text) => readBibtex(text).entries[0].entry;
const values = (text) => first(text).fields.map((field) => field.value);
const keys = (text) => readBibtex(text).entries.map(({ entry }) => entry.key);
const losses = (text) => readBibtex(text).problems.filter((problem) => problem.lost);
const sound = (key) => `@book{${key},\n  title={T}\n}\n`;

test('an entry keeps its type, key, braces, order, and unknown and repeated fields', () => {
  assert.equal(first('\uFEFF@Software(myKey7,\r\n Title={{T} a\r\n b}, version=2, tag="x", tag={y},)'), {
    type: 'Software',
    key: 'myKey7',
    fields: [
      { name: 'title', value: '{T} a\n b', written: 'Title' },
      { name: 'version', value: '2', raw: '2' },
      { name: 'tag', value: 'x', raw: '"x"' },
      { name: 'tag', value: 'y' },
    ],
  });
});

test('odd, empty and missing keys are read as written', () => {
  const odd = ['jürgens1950', '', 'De Vries2019', 'a(1)*2/b', 'M{\\"u}ller', 'view?id=7'];
  assert.equal(keys(odd.map(sound).join('')), odd);
  assert.equal(keys('@misc{title={T}} @misc{\n year=2001,\n note={N}} @misc{bare} @misc{k\n title={T}}'), [
    '',
    '',
    'bare',
    'k',
  ]);
});

test('macros, months and concatenation are expanded and remembered', () => {
  const entry = first('@string{J="Tide"} @string{__proto__=j # {s}} @article{a, journal=__proto__, month=Jan # "~1"}');
  assert.equal(entry.fields[1], { name: 'month', value: 'January~1', raw: 'Jan # "~1"' });
  assert.equal(Object.entries(entry.strings), [['__proto__', 'Tides']]);
});

test('an undefined macro stands for itself and is remarked on once', () => {
  const { entries, problems } = readBibtex('@misc{a, note=constructor}\n@misc{b, note=Constructor}');
  assert.equal(entries[0].entry.fields, [{ name: 'note', value: 'constructor', raw: 'constructor' }]);
  assert.equal(
    problems.map(({ key, lost }) => [key, lost]),
    [['a', false]],
  );
});

test('prose, addresses and comments are not entries', () => {
  const { entries, asides, problems } = readBibtex(
    `Ask ann@example.org (Ann) or {bo}@lab{x}.\n@bo (the other one)\n% @book{old, title={T}}\n@preamble{"a" # "b"}\n` +
      `@comment{@book{gone, title={T}}}\n@book{k,\n % year={1,\n title={5% T} % why\n}`,
  );
  assert.equal(entries, [{ entry: { type: 'book', key: 'k', fields: [{ name: 'title', value: '5% T' }] }, line: 6 }]);
  assert.equal(
    asides.map(({ text }) => text),
    ['ab', '@book{gone, title={T}}'],
  );
  assert.equal(problems, []);
});

test('slips whose intent is plain are forgiven', () => {
  const text = '@misc{k, a={1}\n b="M\\"uller",, c=1--9, d=, url=http://a.org/?x=%20, funding text 1={F}}';
  assert.equal(values(text), ['1', 'M\\"uller', '1--9', '', 'http://a.org/?x=%20', 'F']);
  assert.is(first(text).fields.at(-1).name, 'funding-text-1');
});

test('a note may quote an entry', () => {
  assert.equal(keys(`@misc{k, note={Cite as\n${sound('inner')}}}`), ['k']);
});

test('a broken entry costs only itself, and is named with its line and cause', () => {
  const cases = [
    ['@book{kim2019,\n title={A {b},\n year=2019\n}', 'has an unclosed brace in "title"'],
    ['@book(kim2019,\n title={A {b},\n year=2019\n)', 'has an unclosed brace in "title"'],
    ['@book{kim2019,\n title="A,\n year=2019\n}', 'has an unclosed quote or brace in "title"'],
    ['@book{kim2019,\n title={A}},\n year=2019\n}', 'has a stray "}" after "title"'],
    ['@book{kim2019,\n title={A},', 'is not closed after "title"'],
    ['@book{kim2019,\n title={A} b,\n}', 'has unexpected text after "title": "b,"'],
    ['@book kim2019,\n title={A}\n}', 'has no opening brace after "@book"'],
    [`@book{kim2019, title=${'{'.repeat(102)}${'}'.repeat(102)}}`, 'has braces nested more than 100 deep in "title"'],
  ];
  for (const [broken, cause] of cases) {
    const text = `${sound('a')}${broken}\n${sound('b')}`;
    assert.equal(keys(text), ['a', 'b']);
    assert.equal(losses(text), [{ line: 4, key: 'kim2019', message: `entry "kim2019" ${cause}`, lost: true }]);
  }
});

test('two slips that cancel out do not swallow the entries between them', () => {
  assert.equal(keys(`@book(a,\n title={A {b},\n year=1\n)\n${sound('b')}@book(c,\n title={C}},\n year=1\n)`), ['b']);
});

test('thousands of broken entries are each reported', () => {
  const text = `@book{bad, title={{{T,\n${sound('good')}`.repeat(20_000);
  const { entries, problems } = readBibtex(text);
  assert.equal([entries.length, problems.length, problems[1000].line], [20_000, 20_000, 4001]);
});

test('macro loops and runaway expansion cost only the entries that use them', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `@string{m${n + 1}=m${n} # m${n}}`).join('\n');
  const text = `@string{a=b} @string{b=a} @string{m0="x"} ${doubling} @misc{loop, t=a} @misc{big, t=m60} @misc{ok, t=m2}`;
  assert.equal(keys(text), ['ok']);
  assert.equal(
    losses(text).map(({ message }) => message),
    ['entry "loop" has a macro loop through "b" in "t"', 'entry "big" has macros that expand to too much text in "t"'],
  );
});

test('BibTeX is told from other text by its entries', () => {
  for (const text of ['% x\r@book{k,\r title={T}}', '@string(a = "b")', '\uFEFF@misc{k}'])
    assert.ok(looksLikeBibtex(text));
  for (const text of ['', 'ann@example.org (Ann)', '@roe (2001, p. 4) says', 'TY  - JOUR'])
    assert.not(looksLikeBibtex(text));
});

test.run();
