import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';

const tex = String.raw;
const exported = (repo, ...args) => repo.ok('export', '--json', ...args).content;
const keysOf = ({ sources }) => sources.map(({ bibtex_key }) => bibtex_key);
const titlesIn = (repo) => repo.ok('list').sources.map(({ title }) => title);
const writeAll = (repo, contents) => contents.map((content, index) => repo.write(`refs${index}`, content));

function adding(...contents) {
  const repo = Sandbox.initialised();
  return { repo, result: repo.katz('add', ...writeAll(repo, contents)).json };
}

const SAMPLES = [
  (key) => `% Mine\n@book{${key},\n  title = {Café\n    nets}\n}\n`,
  (key) => `TY  - BOOK\nID  - ${key}\nTI  - Café\n  nets\nER  - \n`,
  (key) => `[\n{"id": "${key}", "type": "book", "title": "Café nets"}\n]\n`,
];

test('every format is recognised by content, in every encoding and with any line ends', () => {
  const savers = [
    (text) => text,
    (text) => `\uFEFF${text}`,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    (text) => Buffer.from(text, 'latin1'),
  ];
  let count = 0;
  const files = SAMPLES.flatMap((sample) =>
    savers.flatMap((save) => ['\n', '\r\n', '\r'].map((end) => save(sample(`k${count++}`).replaceAll('\n', end)))),
  );
  const { repo, result } = adding(...files);
  assert.equal([result.failed, titlesIn(repo)], [0, Array(count).fill('Café nets')]);
  assert.not.match(exported(repo), '\r');
});

test('RIS that has been through a word processor keeps its fields apart', () => {
  const { repo } = adding(
    'TY  - JOUR\nTI\xa0\xa0-\xa0Ebb\nJO  – Tides\nPY - 2011\nAB  - Data that is\nUK - based\nER  - \n',
  );
  const fields = ['title={Ebb},', 'journal={Tides},', 'year={2011},', 'abstract={Data that is UK - based}'];
  assert.equal(
    exported(repo)
      .match(/\w+=.*/g)
      .sort(),
    fields.sort(),
  );
});

test('file fields of Zotero, JabRef and Mendeley attach what exists and report the rest', () => {
  const repo = Sandbox.initialised();
  const names = ['files/1/Roe - 2020.pdf', 'jab.pdf', 'Peña.pdf'];
  const [, , absolute] = names.map((name) => repo.write(`lit/${name}`, `%PDF-1.4 ${name}`));
  repo.write(
    'lit/refs.bib',
    `@book{z, title={Z}, file={Full Text:files/1/Roe - 2020.pdf:application/pdf;Snapshot:files/2/gone.html:text/html}}
     @book{j, title={J}, file={:jab.pdf:PDF}}
     @book{m, title={M}, file={:${absolute.slice(1).replace('ñ', tex`{\~{n}}`)}:pdf}}`,
  );
  const { problems } = repo.ok('add', 'lit/refs.bib', '--no-md');
  assert.equal(
    problems.map(({ key, line, code }) => [key, line, code]),
    [['z', 1, 'file_not_found']],
  );
  assert.is(repo.ok('list', '--has-pdf').total, 3);
});

test('a subset brings its macros, preamble, crossref and xdata, and nothing else', () => {
  const { repo } = adding(tex`@preamble{"\newcommand{\x}{x}"} @comment{mine}
    @string{sea = "Sea"} @string{press = sea # " Press"} @string{unused = "U"}
    @xdata{house, publisher = press}
    @book(p, title = {P}, year = 2001, month = mar, xdata = {house})
    @incollection{c, title = {C}, crossref = {P}}
    @book{other, title = unused}`);
  const subset = exported(repo, 'c');
  assert.equal(subset.match(/^@\w+/gm).sort(), ['@book', '@incollection', '@preamble', '@string', '@xdata']);
  for (const library of [repo, adding(subset).repo]) {
    const [item] = JSON.parse(exported(library, '--format', 'csljson', 'c'));
    assert.equal(
      [item['container-title'], item.publisher, item.issued],
      ['P', 'Sea Press', { 'date-parts': [[2001, 3]] }],
    );
  }
});

test('a crossref means the parent in its own file, whatever key that one ends up with', () => {
  const file = (n) => `@incollection{c${n}, title={C${n}}, crossref={p}}\n@book{p, title={P${n}}}`;
  const { repo } = adding(file(1), file(2));
  repo.ok('add', repo.write('later.bib', file(3)));
  assert.equal(
    ['c1', 'c2', 'c3'].map((key) => repo.ok('show', key).source.container),
    ['P1', 'P2', 'P3'],
  );
});

test('adding a file again changes nothing, though its keys clash, repeat or are missing', () => {
  const { repo, result } = adding(`@book{a, title={One}} @book{a, title={Two}} @book{A, title={Two}, edition=2, year=2}
    @book{, author={Roe, Ada}, title={The Tides}, year=2020} @book{, author={Roe, Ada}, title={Tides II}, year=2020}
    @misc{, note={x}} @misc{, note={y}} @book{two words, title={Three}}`);
  assert.equal(keysOf(result).slice(0, 2), ['a', 'aa']);
  assert.equal(keysOf(result).slice(3, 5), ['roe2020tides', 'roe2020tidesa']);
  const refs = repo.git('for-each-ref');
  const again = repo.ok('add', 'refs0');
  assert.equal([again.added, keysOf(again), repo.git('for-each-ref')], [0, keysOf(result), refs]);
});

test('a broken entry costs only itself, in every format', () => {
  const { repo, result } = adding(
    '@book{a, title={A}}\n@book{brace, title={B,\n  year=1\n}\n@book{quote, title="C}\n@book{d, title={D}}\n@book{cut, ti',
    '[\n{"id": "e", "title": "E"},\n{"id": "json", "title": NaN},\n{"id": "f", "title": "F"}\n]',
  );
  assert.equal(
    result.problems.map(({ file, line, key }) => `${file.at(-1)}:${line}:${key}`),
    ['0:2:brace', '0:5:quote', '0:7:cut', '1:3:json'],
  );
  assert.equal([result.ok, result.failed, titlesIn(repo)], [false, 4, ['A', 'D', 'E', 'F']]);
});

test('macro loops, runaway expansion and deep nesting cost only the entries that have them', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `@string{m${n + 1} = m${n} # m${n}}\n`).join('');
  const { result } = adding(`@string{a = b}\n@string{b = a}\n@string{m0 = "ha"}\n${doubling}
    @book{loop, title = a}
    @book{huge, title = m60}
    @book{deep, title = ${'{'.repeat(100_000)}x${'}'.repeat(100_000)}}
    @book{self, title = {S}, crossref = {self}}`);
  const lost = result.problems.filter(({ severity }) => severity === 'error');
  assert.equal([lost.map(({ key }) => key), keysOf(result)], [['loop', 'huge', 'deep'], ['self']]);
  [/macro loop/, /too much text/, /nested/].forEach((cause, index) => assert.match(lost[index].message, cause));
});

test('a file that is not a bibliography says what it is', () => {
  const repo = Sandbox.initialised();
  for (const [content, kind] of [
    ['', 'empty'],
    ['<!DOCTYPE html><style>\n@media{p{color:red}}</style>', 'HTML'],
    ['{"name": "tides"}', 'not CSL-JSON'],
    ['Write to ada@example.org (soon).', 'no BibTeX, RIS or CSL-JSON'],
  ]) {
    assert.match(repo.fails(2, 'not_a_bibliography', 'add', repo.write('refs.bib', content)).message, kind);
  }
});

test.run();
