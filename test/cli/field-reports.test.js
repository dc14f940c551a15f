// Faults that users of similar tools have reported, each tried through the command.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';

const tex = String.raw;

function add(repo, text, ...flags) {
  repo.write('refs', text);
  return repo.ok('add', 'refs', ...flags);
}

function libraryOf(text) {
  const repo = Sandbox.initialised();
  return { repo, result: add(repo, text), show: (name) => repo.ok('show', name).source };
}

const exported = (repo, ...args) => repo.ok('export', '--json', ...args).content;
const keysOf = ({ sources }) => sources.map(({ bibtex_key }) => bibtex_key);
const missingFiles = ({ problems }) => problems.map(({ message }) => /the file (.*), which does not/.exec(message)[1]);
const numbered = (count, entry) => Array.from({ length: count }, (_, index) => entry(index)).join('');

test('a known DOI in another spelling is not added again, and the answer names the existing key', () => {
  const { repo } = libraryOf('@article{first, title={Tides}, doi={10.5555/AbC.1}}');
  const again = add(repo, '@article{second, title={Tides}, doi={https://doi.org/10.5555/abc.1}}');
  assert.equal([again.duplicate, again.bibtex_key, repo.ok('list').total], [true, 'first', 1]);
});

test('chapters of one book are neither merged nor reported as duplicates', () => {
  const book = 'booktitle={Seas}, isbn={978-3-16-148410-0}, year=2001';
  const { repo, result } = libraryOf(`@incollection{a, author={Roe, Ada}, title={Tides}, ${book}}
    @incollection{b, author={Lee, Bo}, title={Waves}, ${book}}`);
  assert.equal([result.added, repo.ok('duplicates').count], [2, 0]);
});

test('unrelated titles with one DOI are both kept, with a warning', () => {
  const { result } = libraryOf(`@incollection{a, title={Foreword}, doi={10.5555/book}}
    @incollection{b, title={Tidal Models}, doi={10.5555/book}}`);
  assert.equal([result.added, result.problems.map(({ key, code }) => [key, code])], [2, [['b', 'shared_identifier']]]);
});

test('two editions are two entries, even under one key', () => {
  const { repo, result } = libraryOf(`@book{roe, author={Roe}, title={Optics}, year=1990}
    @book{roe, author={Roe}, title={Optics}, year=2005, edition=2}`);
  assert.equal([result.added, repo.ok('duplicates').count], [2, 0]);
});

test('LaTeX and Unicode spellings of a work are reported as likely duplicates', () => {
  const { repo } = libraryOf(tex`@article{a, author={B{\"o}hm, Ada}, title={Nets--a survey}, year=2011}
    @article{b, author={Ada Böhm}, title={Nets—A Survey}, year=2011}`);
  assert.equal(repo.ok('duplicates').groups.map(keysOf), [['a', 'b']]);
});

test('a bulk import asks nothing about its duplicates, and counts them', () => {
  const { result } = libraryOf(numbered(5000, (n) => `@book{k${n % 4700}, title={Volume ${n % 4700}}}\n`));
  assert.equal([result.added, result.duplicates, result.failed], [4700, 300, 0]);
});

test('a new entry never takes over a key in use', () => {
  const { repo, show } = libraryOf('@article{lee2020, author={Lee, Bo}, title={Tides}, year=2020}');
  const other = '@article{lee2020, author={Lee, Bo}, title={Waves}, year=2020}\n';
  repo.fails(2, 'duplicate_bibtex_key', 'add', repo.write('one.bib', other));
  assert.equal(keysOf(add(repo, `${other}@book{roe, title={Optics}}`)), ['lee2020a', 'roe']);
  assert.equal([show('lee2020').title, show('lee2020a').title], ['Tides', 'Waves']);
});

test('keys, in any case and script, and unknown types survive an edit and an export', () => {
  const { repo, show } = libraryOf(
    '@report{myKey7, title={T}}\n@book{jürgens1950, title={T}}\n@software{s, title={T}, version={2}}',
  );
  assert.is(show('jürgens1950').metadata.bibtex_key, 'jürgens1950');
  repo.ok('bib', 'edit', 's', '--field', 'title', '--value', 'U');
  assert.is(
    exported(repo).replace(/\s/g, ''),
    '@report{myKey7,title={T}}@book{jürgens1950,title={T}}@software{s,title={U},version={2}}',
  );
});

test('papers with one key are all kept, and exported under keys that differ in more than case', () => {
  const { repo, result } = libraryOf('@book{kim2019, title={A}}\n@book{kim2019, title={B}}\n@book{Kim2019, title={C}}');
  assert.equal(
    result.problems.map(({ code }) => code),
    ['key_taken', 'key_taken'],
  );
  assert.equal(exported(repo).match(/(?<=@book\{)\w+/g), ['kim2019', 'kim2019a', 'Kim2019b']);
});

test('text is escaped for BibTeX, and a URL is not', () => {
  const { repo } = libraryOf('[{"id": "a", "type": "webpage", "title": "a_b", "URL": "https://example.org/a_b"}]');
  const text = exported(repo);
  assert.match(text, tex`title={a\_b}`);
  assert.match(text, 'url={https://example.org/a_b}');
});

test('a percent sign is exported escaped, and read in either spelling', () => {
  const { repo } = libraryOf('TY  - JOUR\nTI  - A 5% gain\nER  - \n');
  assert.match(exported(repo), tex`title={A 5\% gain}`);
  add(repo, tex`@book{a, title={A 5\% gain}} @book{b, title={A 5% gain}}`);
  assert.equal(
    repo.ok('list').sources.map(({ title }) => title),
    Array(3).fill('A 5% gain'),
  );
});

test('a chapter inherits from a later crossref parent, which its export brings along', () => {
  const { repo, show } = libraryOf('@incollection{c, title={C}, crossref={p}}\n@book{p, title={P}, year=2001}');
  const { year, container } = show('c');
  assert.equal([year, container], ['2001', 'P']);
  assert.equal(exported(repo, 'c').match(/^@\w+\{\w/gm), ['@incollection{c', '@book{p']);
});

test("Mendeley's escapes are taken out of a path, and stay in the field", () => {
  const field = tex`:D$\backslash$:/lit/Pe{\~{n}}a.pdf:pdf`;
  const { result, show } = libraryOf(`@book{a, title={T}, file={${field}}}`);
  assert.equal([missingFiles(result), show('a').bibtex.parsed.fields.file], [['D:/lit/Peña.pdf'], field]);
});

test('a file field is not split at escaped separators', () => {
  const { result } = libraryOf(tex`@book{a, title={T}, file={Text:D\:\\lit\\a.pdf:application/pdf;:b.pdf:PDF}}`);
  assert.equal(missingFiles(result), [tex`D:\lit\a.pdf`, 'b.pdf']);
});

test('text between RIS records reaches no field', () => {
  const record = (title) => `TY  - JOUR\nTI  - ${title}\nER  - \n`;
  const { repo, result } = libraryOf(`1.\n${record('Ebb')}Search: tides\n2.\n${record('Flow')}`);
  assert.equal([result.added, exported(repo).match(/\w+=.*/g)], [2, ['title={Ebb}', 'title={Flow}']]);
});

test('one bad entry among a thousand is named by file, line and key, and the others are added', () => {
  const repo = Sandbox.initialised();
  repo.write(
    'refs.bib',
    numbered(1000, (n) => `@book{k${n},\n  title={${n === 800 ? '{' : ''}Volume ${n}},\n  year=2001\n}\n\n`),
  );
  const { status, json } = repo.katz('add', 'refs.bib');
  assert.equal([status, json.added, json.failed], [1, 999, 1]);
  assert.match(json.error.message, 'refs.bib:4001: entry "k800" has an unclosed brace in "title"');
});

test('a DOI is whole, whatever brackets and escapes it holds or stands among', () => {
  const sici = '10.5555/(SICI)1234-5678(199901)1:2<3::AID-X4>3.0.CO;2-A';
  const address = `https://doi.org/${sici.replace('<', '%3C').replace('>', '%3E')}`;
  const { repo, show } = libraryOf(tex`@article{angles, title={A}, doi={${sici}}}
    @article{round, title={B}, doi={(see doi:10.5555/0001-0002(99)00003-4).}}
    @article{escaped, title={C}, doi={10.5555/978-1\_7}}`);
  for (const doi of [sici, '10.5555/0001-0002(99)00003-4', '10.5555/978-1_7']) {
    assert.is(show(doi).doi.toLowerCase(), doi.toLowerCase());
  }
  assert.is(show(address).title, 'A');
  assert.is(show('(see doi:10.5555/0001-0002(99)00003-4).').title, 'B');
  const again = add(repo, `@article{x, title={A}, url={${address}}}\n@article{y, title={C}, doi={10.5555/978-1_7}}`);
  assert.equal([again.added, keysOf(again)], [0, ['angles', 'escaped']]);
  assert.match(exported(repo, '--format', 'ris', 'escaped'), 'DO  - 10.5555/978-1_7');
});

test('arXiv ids of old archives are accepted', () => {
  const { show } = libraryOf(`@misc{a, title={A}, eprint={chao-dyn/9701001}}
    @misc{b, title={B}, eprint={math.AG/0101001v2}, archiveprefix={arXiv}}`);
  assert.equal([show('chao-dyn/9701001').title, show('math.AG/0101001v2').title], ['A', 'B']);
});

test('a version, a category and ".pdf" are no part of an arXiv id', () => {
  const [cited, address] = ['arXiv:2101.00001v3 [cs.DL]', 'https://arxiv.org/pdf/2101.00001v2.pdf'];
  const { result, show } = libraryOf(`@misc{a, title={A}, journal={${cited}}}\n@misc{b, title={A}, url={${address}}}`);
  assert.equal([result.added, result.duplicates], [1, 1]);
  assert.equal([show(cited).arxiv_id, show(address).arxiv_id], ['2101.00001', '2101.00001']);
});

test.run();
