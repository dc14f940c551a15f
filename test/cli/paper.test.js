import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sha256 } from '../support/forge.js';
import { PAPER, Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();
const byteOf = (text) => Buffer.from(PAPER).indexOf(text);

test('registering gives the checksum and the counts, and the text comes back whole', () => {
  const { commit, checksum, sections, sentences, valid } = repo.ok('paper', 'status');
  assert.equal(
    [commit, checksum, sections, sentences, valid],
    [repo.git('rev-parse', 'HEAD'), `sha256:${sha256(PAPER)}`, 3, 6, true],
  );
  assert.is(repo.katz('paper', 'show').stdout, PAPER);
  assert.is(
    repo.ok('paper', 'show', '--section', 'results', '--json').content,
    PAPER.slice(PAPER.indexOf('## Results')),
  );
});

test('sentences are filtered by section and by line', () => {
  const texts = (...filter) => repo.ok('paper', 'sentences', ...filter).sentences.map(({ text }) => text);
  assert.equal(texts('--section', 'results'), ['The water rose.', 'The water fell.']);
  assert.equal(texts('--from-line', 8, '--to-line', 8), ['The gauge was read by eye.']);
});

test('find and resolve agree on bytes, lines, section and maths', () => {
  const [match] = repo.ok('paper', 'find', 'CAFÉ’s pier  for $n', '--ignore-case').matches;
  const place = repo.ok('paper', 'resolve', match.byte_start, match.byte_end);
  assert.equal(
    [place.byte_start, place.resolved_text, place.line_start, place.section, place.contains_math],
    [byteOf('café'), "café's pier for $n", 7, 'method', true],
  );
  const { matches, total } = repo.ok('paper', 'find', 'water', '--limit', 1);
  assert.equal([matches.length, total], [1, 2]);
});

test('a range that is reversed, empty, out of bounds or inside a character is refused with its cause', () => {
  const ranges = {
    reversed: [9, 3],
    empty: [3, 3],
    'out of bounds': [0, 9999],
    'UTF-8 character': [byteOf('é') + 1, byteOf('pier')],
  };
  for (const [cause, range] of Object.entries(ranges))
    assert.match(repo.fails(2, 'invalid_range', 'paper', 'resolve', ...range).message, cause);
  repo.fails(2, 'invalid_range', 'paper', 'resolve', -1, 4);
});

test('explicit sections win over headings, and are added all or none', () => {
  const own = Sandbox.reviewing();
  const add = (...sections) => ['paper', 'add-sections', '--sections', JSON.stringify(sections)];
  const intro = { id: 'intro', title: 'Intro', byte_start: 0, byte_end: byteOf('The gauge') };
  assert.match(
    own.fails(2, 'invalid_range', ...add(intro, { id: 'x', byte_start: 0, byte_end: 9999 })).message,
    'Section 2',
  );
  own.fails(2, 'invalid_section', ...add({ id: 'x' }));
  own.fails(2, 'invalid_json', 'paper', 'add-sections', '--sections', '[{');
  own.ok(
    ...add(intro, {
      id: 'results',
      title: 'Mine',
      byte_start: byteOf('The water fell'),
      byte_end: Buffer.byteLength(PAPER),
    }),
  );
  assert.equal(
    [own.file('pier').section, own.file('gauge').section, own.ok('paper', 'section', 'results').title],
    ['intro', 'method', 'Mine'],
  );
  assert.equal(
    own.ok('paper', 'sections').sections.map(({ id }) => id),
    ['tides', 'intro', 'method', 'results'],
  );
});

test('chunks and symbols are stored and listed', () => {
  repo.ok('paper', 'chunk', 'add', '--id', 'claim', '--quote', 'This proves');
  assert.is(repo.ok('paper', 'chunk', 'list').chunks[0].byte_start, byteOf('This proves'));
  for (const definition of ['Nights', 'Days']) repo.ok('paper', 'symbol', 'set', 'constructor', definition);
  assert.equal(
    repo.ok('paper', 'symbol', 'list').symbols.map(({ definition }) => definition),
    ['Days'],
  );
});

const withCrlf = PAPER.replaceAll('\n', '\r\n');
const SAVED = {
  'a byte-order mark and CRLF': [Buffer.from(`\uFEFF${withCrlf}`), `\uFEFF${withCrlf}`],
  'UTF-16': [Buffer.from(`\uFEFF${withCrlf}`, 'utf16le'), withCrlf],
  'Windows-1252': [Buffer.from(PAPER, 'latin1'), PAPER],
};

for (const [kind, [bytes, canonical]] of Object.entries(SAVED)) {
  test(`a file with ${kind} registers, with offsets into its UTF-8 text`, () => {
    const saved = Sandbox.reviewing(bytes);
    const { location, section } = saved.file("café's pier");
    assert.equal(
      [location.byte_start, location.line_start, section],
      [Buffer.from(canonical).indexOf('café'), 7, 'method'],
    );
    assert.equal([saved.katz('paper', 'show').stdout, saved.ok('paper', 'status').sentences], [canonical, 6]);
  });
}

test('a file that is missing, empty, binary or oversized is refused', () => {
  const register = (content) => ['paper', 'register', '--replace', '--canonical', repo.write('other.md', content)];
  repo.fails(4, 'file_not_found', 'paper', 'register', '--canonical', 'absent.md');
  repo.fails(2, 'file_unreadable', 'paper', 'register', '--canonical', '.');
  repo.fails(2, 'empty_file', ...register(' \n'));
  repo.fails(2, 'binary_file', ...register(Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13])));
  assert.match(
    repo.fails(2, 'file_too_large', ...register('a'.repeat(21 * 1024 ** 2))).message,
    /20 MB.*katz.maxManuscriptSize/,
  );
  repo.ok('config', 'set', 'maxManuscriptSize', '1k');
  repo.fails(2, 'file_too_large', ...register('a'.repeat(2000)));
});

test('each missing step has its own error: repository, init, commit, manuscript', () => {
  const fresh = new Sandbox();
  fresh.write('paper.md', PAPER);
  fresh.fails(3, 'repo_not_found', 'init');
  fresh.fails(3, 'repo_not_found', 'issue', 'write', '--title', 'T');
  fresh.git('init', '-q');
  fresh.fails(3, 'not_initialized', 'paper', 'register', 'paper.md');
  assert.equal([fresh.ok('init').already_initialized, fresh.ok('init').already_initialized], [false, true]);
  fresh.fails(3, 'no_commits', 'paper', 'register', 'paper.md');
  fresh.fails(4, 'version_not_found', 'issue', 'list');
  assert.is(fresh.ok('status').active_version, null);
});

test.run();
