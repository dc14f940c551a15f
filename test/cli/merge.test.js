import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';

const REFS = `@article{roe2021, title={Tides of the Northern Piers}, author={Roe, Ada}, year={2021}, doi={10.1000/Tides}}
@misc{roe2020, title={Tides of the northern piers}, author={Ada Roe}, year={2020}, eprint={2001.01234}, archiveprefix={arXiv}}
@book{lin2019, title={Gauges}, year={2019}}
`;

function library(refs = REFS) {
  const repo = Sandbox.initialised();
  repo.write('refs.bib', refs);
  return [repo, ...repo.ok('add', 'refs.bib').sources.map(({ source_id }) => source_id)];
}

const keysIn = ({ sources }) => sources.map(({ bibtex_key }) => bibtex_key);

test('a source is named by its id, a prefix, its key, its DOI or its arXiv id', () => {
  const [repo, paper, preprint] = library();
  const named = (name) => repo.ok('state', 'show', name).source_id;
  for (const name of [paper.slice(0, 10), '@roe2021', 'ROE2021', '10.1000/tides', 'https://doi.org/10.1000/TIDES'])
    assert.is(named(name), paper, name);
  for (const name of ['2001.01234', 'arXiv:2001.01234v3']) assert.is(named(name), preprint, name);
  repo.fails(2, 'invalid_argument', 'show', '');
});

test('a prefix of several ids is refused, with the candidates', () => {
  // Seventeen ids cannot all start with different digits.
  const [repo, ...ids] = library(Array.from({ length: 17 }, (_, n) => `@misc{k${n}, title={Part ${n}}}`).join('\n'));
  const starts = ids.map((id) => id.slice(0, 5));
  const shared = starts.find((start, index) => starts.indexOf(start) < index);
  assert.match(repo.fails(2, 'ambiguous_id', 'rm', shared).message, ids[starts.indexOf(shared)]);
});

test('tags are added, counted, filtered by and removed', () => {
  const [repo] = library();
  assert.equal(repo.ok('tag', 'add', 'roe2021', 'to check', 'methods').tags, ['methods', 'to check']);
  repo.ok('tag', 'add', 'lin2019', 'methods');
  assert.equal(repo.ok('tag', 'list').tags, [
    { tag: 'methods', count: 2 },
    { tag: 'to check', count: 1 },
  ]);
  assert.equal(keysIn(repo.ok('list', '--tag', 'methods', '--tag', 'to check')), ['roe2021']);
  assert.equal(repo.ok('tag', 'remove', 'roe2021', 'methods').tags, ['to check']);
  repo.fails(2, 'invalid_argument', 'tag', 'add', 'roe2021', ' ');
});

test('merging likely duplicates keeps the notes, links, files, tags and keys of both', () => {
  const [repo, paper, preprint, book] = library();
  assert.equal(repo.ok('duplicates').groups.map(keysIn), [['roe2021', 'roe2020']]);
  repo.ok('notes', 'edit', paper, '--append', 'On the paper.');
  repo.ok('notes', 'edit', preprint, '--append', 'On the preprint.');
  repo.ok('link', 'add', preprint, book, '--type', 'uses_method');
  repo.ok('link', 'add', book, preprint, '--type', 'motivates');
  repo.ok('attach', preprint, repo.write('preprint.pdf', '%PDF-1.4 tides'));
  repo.ok('tag', 'add', preprint, 'open');
  repo.ok('order', 'set', preprint, book, paper);
  assert.is(repo.ok('merge', 'roe2021', 'roe2020').source_id, paper);
  repo.ok('notes', 'edit', 'roe2020', '--append', 'On both.');

  const { source } = repo.ok('show', preprint);
  assert.equal([source.source_id, source.keys, source.tags], [paper, ['roe2021', 'roe2020'], ['open']]);
  assert.is(source.notes, 'On the paper.\nOn the preprint.\nOn both.\n');
  assert.equal([source.year, source.arxiv_id, source.attachments[0].name], ['2021', '2001.01234', 'preprint.pdf']);
  assert.equal([source.links.outgoing[0].target, source.links.incoming[0].source_id], [book, book]);
  assert.equal(repo.ok('order', 'show').order.order, [paper, book]);
  assert.equal(keysIn(repo.ok('list', '--has-pdf', '--tag', 'open')), ['roe2021']);
  assert.is(repo.ok('attach', paper, 'preprint.pdf').already_attached, true);
  assert.is(repo.ok('duplicates').count, 0);
  assert.is(repo.ok('merge', 'roe2020', 'roe2021').already_merged, true);
  assert.is(repo.ok('add', 'refs.bib').added, 0);
  repo.fails(2, 'duplicate_bibtex_key', 'bib', 'edit', book, '--field', 'key', '--value', 'roe2020');
  repo.assertSound();
});

test('a real entry wins a merge with one that was made up for a file', () => {
  const [repo, paper] = library();
  repo.ok('add', repo.write('scan.pdf', '%PDF-1.4 scan'));
  assert.is(repo.ok('merge', 'scan', 'roe2021').source_id, paper);
  const { bibtex, paths } = repo.ok('show', 'scan').source;
  assert.equal(Object.keys(bibtex.parsed.fields), ['title', 'author', 'year', 'doi']);
  assert.ok(paths.pdf);
});

test('a crossref to a merged source still finds its parent in an export', () => {
  const [repo] = library(`@inproceedings{part, title={A Part}, crossref={old}}
    @proceedings{old, title={Tide Meeting}, year={2018}} @proceedings{new, title={The Tide Meeting}, year={2018}}`);
  repo.ok('merge', 'new', 'old');
  assert.match(repo.katz('export', 'part').stdout, /crossref *= *\{new\}[^]*@proceedings\{new,/);
});

test('adding a removed source again revives it with its edits', () => {
  const [repo, , , book] = library();
  repo.ok('bib', 'edit', book, '--field', 'year', '--value', '2018');
  repo.ok('rm', book);
  assert.match(repo.fails(4, 'source_not_found', 'show', 'lin2019').hint, 'restore');
  assert.is(repo.ok('add', 'refs.bib').added, 1);
  const { source_id, year } = repo.ok('show', 'lin2019').source;
  assert.equal([source_id, year], [book, '2018']);
});

test('a restored source does not take back a key that another has taken', () => {
  const [repo, , , book] = library();
  repo.ok('rm', book);
  const rival = repo.pipe('@book{lin2019, title={Something Else}}', 'add', '-').json.source_id;
  repo.ok('restore', book);
  assert.is(repo.ok('state', 'show', 'lin2019').source_id, rival);
  assert.equal(repo.ok('doctor').issues, []);
});

test.run();
