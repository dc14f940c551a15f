import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipSync } from 'fflate';
import { paperPdf } from '../support/documents.js';
import { Sandbox } from '../support/sandbox.js';

const PAGE = '<!doctype html><title>Ebb</title><nav>Home</nav><h1>Ebb</h1><h2>Method</h2><p>We 𝛑 watched the pier.</p>';
const filesRef = (repo) => repo.git('rev-parse', 'refs/katz/files');

function epub(body) {
  const files = {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<container><rootfiles><rootfile full-path="b.opf"/></rootfiles></container>',
    'b.opf':
      '<package><manifest><item id="a" href="a.xhtml" media-type="application/xhtml+xml"/></manifest><spine><itemref idref="a"/></spine></package>',
    'a.xhtml': `<html><body>${body}</body></html>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}

test('convert needs no repository, and prints, writes one file or fills a folder', () => {
  const place = new Sandbox();
  place.write('in/a.html', PAGE);
  place.write('in/b.pdf', PAGE);
  place.write('in/sub/a.txt', 'Plain\nwords.\n');
  assert.is(place.katz('convert', 'in/a.html').stdout, '# Ebb\n\n## Method\n\nWe 𝛑 watched the pier.\n');
  assert.match(place.pipe(paperPdf(), 'convert', '-').stdout, '# Tides of the Northern Sea\n');
  assert.match(place.fails(2, 'damaged_document', 'convert', 'in/b.pdf').message, 'an HTML page');
  place.fails(2, 'invalid_argument', 'convert', 'in/a.html', '-o', 'in/a.html');
  const { status, json } = place.katz('convert', 'in', '-o', 'out');
  assert.equal([status, json.results.map(({ error }) => error?.code)], [1, [undefined, 'damaged_document', undefined]]);
  assert.is(readFileSync(place.path('out/a-2.md'), 'utf8'), 'Plain words.\n');
});

test('a PDF alone names itself, and joins the source that has its DOI', () => {
  const repo = Sandbox.initialised();
  const { source_id, markdown_status } = repo.ok('add', repo.write('x.pdf', paperPdf({ doi: '10.5555/tides' })));
  const { source } = repo.ok('show', '10.5555/tides');
  assert.equal([markdown_status, source.source_id, source.title], ['ready', source_id, 'Tides of the Northern Sea']);
  assert.is(readFileSync(source.paths.md, 'utf8'), repo.katz('cat', 'x').stdout);

  repo.ok('add', repo.write('refs.bib', '@article{roe, title={As the Journal Has It}, doi={10.5555/other}}'));
  const joined = repo.ok('add', repo.write('y.pdf', paperPdf({ doi: '10.5555/other' })), '--no-md');
  assert.equal([joined.bibtex_key, joined.duplicate, joined.markdown_status], ['roe', true, 'missing']);
  repo.fails(4, 'markdown_not_found', 'cat', 'roe');
  assert.is(repo.ok('list', '--has-md').total, 1);
  assert.is(repo.ok('render', 'md', 'roe').markdown_status, 'ready');
  assert.is(repo.ok('status').counts.with_markdown_ready, 2);
  assert.is(repo.ok('blocks', '--key', '@roe').blocks.at(-1).page_end, 2);
});

test('a folder is added whole; a bad file fails alone, and is read again only on request', () => {
  const repo = Sandbox.initialised();
  repo.write('lit/refs.txt', 'TY  - BOOK\nTI  - Listed\nER  - \n');
  repo.write('lit/deep/ebb.html', PAGE);
  repo.write('lit/cut.pdf', paperPdf().subarray(0, 200));
  repo.write('lit/bomb.epub', epub('<p>x</p>'.repeat(100_000)));
  repo.write('lit/plot.png', 'x');
  repo.git('config', 'katz.maxUnpackedSize', '100k');
  const result = repo.ok('add', 'lit');
  assert.equal(
    [result.added, result.skipped, result.problems.map(({ code }) => code)],
    [4, 1, ['file_too_large', 'damaged_document']],
  );
  assert.equal(
    repo.ok('list').sources.map(({ markdown_status }) => markdown_status),
    ['missing', 'failed', 'failed', 'ready'],
  );
  assert.equal(
    repo.ok('diagnose', '--threshold-avg', 1, '--threshold-median', 1).results.map(({ bibtex_key }) => bibtex_key),
    ['bomb', 'cut'],
  );

  repo.git('config', '--unset', 'katz.maxUnpackedSize');
  const before = filesRef(repo);
  assert.equal(
    [repo.ok('add', 'lit').extracted, repo.ok('render', 'md', '--all').results.length, filesRef(repo)],
    [0, 3, before],
  );
  const { results } = repo.katz('render', 'md', '--all', '--retry-errors').json;
  assert.equal(
    results.map(({ extracted }) => extracted),
    [true, false, false],
  );
  assert.is(repo.ok('diagnose').results.find(({ bibtex_key }) => bibtex_key === 'bomb').status, 'suspicious');
  repo.assertSound();
});

test('a file that takes too long fails with that cause', () => {
  const repo = Sandbox.initialised();
  const { problems } = repo.ok('add', repo.write('x.pdf', paperPdf()), '--pdf-timeout-ms', 1);
  assert.is(problems[0].code, 'extraction_timeout');
  repo.fails(1, 'extraction_timeout', 'render', 'md', 'x');
  assert.is(repo.ok('render', 'md', 'x', '--retry-errors').markdown_status, 'ready');
});

test('attachments read as one document, an EPUB in place of a PDF, with offsets in characters', () => {
  const repo = Sandbox.initialised();
  repo.ok('add', repo.write('ebb.html', PAGE));
  repo.ok('attach', 'ebb', repo.write('book.pdf', paperPdf()));
  const notice = '<p>Downloaded from a site on Monday</p>';
  repo.ok(
    'attach',
    'ebb',
    repo.write('book.epub', epub(`<p>Said twice, at some length.</p>${notice}<p>Said twice, at some length.</p>`)),
  );
  const { content } = repo.ok('fulltext', '--key', 'ebb');
  assert.equal(content.match(/^# Attachment.*/gm), ['# Attachment: ebb.html', '# Attachment: book.epub']);
  const { blocks, next_block } = repo.ok('blocks', '--key', 'ebb', '--offset-block', 3, '--limit-blocks', 3);
  assert.equal([next_block, blocks[0].section_path], [6, ['Ebb', 'Method']]);
  const { text, char_offset, char_end } = blocks[2];
  assert.is(Array.from(content).slice(char_offset, char_end).join(''), text);
  const near = repo.ok('expand', '--key', 'ebb', '--offset', char_offset + 4, '--radius', 4);
  assert.equal([near.passage, near.passage_start], ['Said twi', char_offset]);
  repo.fails(2, 'invalid_range', 'expand', '--key', 'ebb', '--offset', 9999);
  assert.ok(
    repo.ok('fulltext', '--key', 'ebb', '--clean').content.endsWith('book.epub\n\nSaid twice, at some length.\n'),
  );
});

test("katz.converter reads PDFs, and a file's name never reaches its shell", () => {
  const repo = Sandbox.initialised();
  chmodSync(repo.write('conv', '#!/bin/sh\nprintf "# Outside\\n\\n%s\\n" "$(head -c 4 "$1")" > "$2"\n'), 0o755);
  repo.git('config', 'katz.converter', './conv {input} {output}');
  const { source_id } = repo.ok('add', repo.write('$(touch pwned).pdf', paperPdf()));
  assert.equal([repo.katz('cat', source_id).stdout, existsSync(repo.path('pwned'))], ['# Outside\n\n%PDF\n', false]);
  repo.git('config', 'katz.converter', 'echo broken >&2; false');
  assert.match(repo.katz('convert', repo.write('y.pdf', paperPdf())).json.error.message, 'exit code 1: broken');
  repo.git('config', 'katz.converter', 'sleep 60; cat');
  repo.fails(1, 'extraction_timeout', 'convert', 'y.pdf', '--pdf-timeout-ms', 100);
});

test('extracted text travels with the files, and goes with a purge', () => {
  const [remote, ours, theirs] = [Sandbox.repository('--bare'), Sandbox.initialised(), Sandbox.repository()];
  ours.ok('add', ours.write('ebb.txt', 'The secret tide.\n'));
  ours.ok('push', remote.dir, '--files');
  theirs.ok('pull', remote.dir, '--files');
  assert.is(theirs.katz('cat', 'ebb').stdout, 'The secret tide.\n');
  ours.ok('purge', 'ebb', '--yes');
  assert.is(ours.git('ls-tree', '-r', 'refs/katz/files'), '');
});

test.run();
