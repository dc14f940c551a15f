import { createHash } from 'node:crypto';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { newFolder, Sandbox } from '../support/sandbox.js';

const pdf = (words) => `%PDF-1.4\n${words}\n%%EOF\n`;
const pathOf = (repo, ...args) => repo.ok('path', ...args, '--pdf', '--json').path;
const contentOf = (repo, ...args) => readFileSync(pathOf(repo, ...args), 'utf8');
const findings = (repo) => {
  const { status, json } = repo.katz('doctor');
  return [status, ...json.issues.map(({ code }) => code)];
};

function withEntry() {
  const repo = Sandbox.initialised();
  repo.pipe('@book{lin2019, title={Gauges}}', 'add', '-');
  return repo;
}

test('a copied PDF outlives its original and the cache, and is the same source under any name', () => {
  const repo = Sandbox.initialised();
  repo.write('Tide Tables.pdf', pdf('tables'));
  const added = repo.ok('add', 'source', 'Tide Tables.pdf', '--copy', '--no-md');
  assert.equal([added.input_type, added.duplicate], ['pdf', false]);
  renameSync(repo.path('Tide Tables.pdf'), repo.path('other.pdf'));
  assert.is(repo.ok('add', 'other.pdf').reused_source_id, added.source_id);
  assert.is.not(repo.ok('add', 'other.pdf', '--force-duplicate', '--bibtex-key', 'twin').source_id, added.source_id);
  rmSync(repo.path('other.pdf'));
  rmSync(repo.path('.git/katz'), { recursive: true });
  const { metadata, paths, bibtex } = repo.ok('show', added.source_id).source;
  assert.is(readFileSync(paths.pdf, 'utf8'), pdf('tables'));
  assert.is(metadata.content_hash, createHash('sha256').update(pdf('tables')).digest('hex'));
  assert.equal(bibtex.parsed.fields, {
    title: 'Tide Tables',
    note: 'Imported from PDF; bibliographic fields incomplete',
  });
  assert.is(repo.git('ls-tree', '-r', 'refs/katz/files:files').split('\n').length, 1);
  assert.is(repo.git('status', '--porcelain'), '');
  repo.assertSound();
});

test('doctor notices a referenced PDF that moved or changed, and attaching it again mends that', () => {
  const repo = Sandbox.initialised();
  repo.write('papers/piers.pdf', pdf('piers'));
  repo.fails(2, 'invalid_argument', 'add', 'papers/piers.pdf', '--copy', '--reference');
  repo.at('papers').ok('add', 'piers.pdf', '--reference');
  assert.is(repo.git('ls-tree', '--name-only', 'refs/katz/files'), 'extracted');
  assert.is(pathOf(repo, 'piers'), repo.path('papers/piers.pdf'));

  renameSync(repo.path('papers/piers.pdf'), repo.path('moved.pdf'));
  assert.equal(findings(repo), [0, 'file_elsewhere']);
  repo.fails(4, 'file_elsewhere', 'path', 'piers', '--pdf');
  assert.match(repo.ok('attach', 'piers', 'moved.pdf', '--reference').text, /^Updated/);
  assert.equal(findings(repo), [0]);

  repo.write('moved.pdf', pdf('piers, annotated'));
  assert.equal(findings(repo), [1, 'pdf_hash_mismatch']);
  repo.ok('attach', 'piers', 'moved.pdf', '--reference');
  assert.equal(findings(repo), [0]);
  assert.is(contentOf(repo, 'piers'), pdf('piers, annotated'));
});

test('a file is attached once, a PDF is known by its content, and detach takes it off', () => {
  const repo = withEntry();
  repo.write('2001.01234v2', pdf('gauges'));
  repo.write('data/table.csv', 'a,b\n');
  repo.ok('attach', 'lin2019', 'data/table.csv');
  assert.is(repo.ok('list', '--has-pdf').total, 0);
  assert.is(repo.ok('attach', 'lin2019', '2001.01234v2').already_attached, false);
  assert.is(repo.ok('attach', 'lin2019', '2001.01234v2').already_attached, true);
  assert.is(repo.ok('list', '--has-pdf').total, 1);
  assert.is(repo.ok('add', '2001.01234v2').bibtex_key, 'lin2019');
  repo.fails(4, 'file_not_found', 'attach', 'lin2019', 'absent.pdf');
  repo.ok('detach', 'lin2019', 'data/table.csv');
  repo.fails(4, 'file_not_found', 'detach', 'lin2019', 'table.csv');
  assert.equal(
    repo.ok('show', 'lin2019').source.attachments.map(({ name }) => name),
    ['2001.01234v2'],
  );
});

test('a PDF can be piped in, and stands in for one that is gone', () => {
  const repo = withEntry();
  repo.ok('attach', 'lin2019', repo.write('gone.pdf', pdf('gone')), '--reference');
  rmSync(repo.path('gone.pdf'));
  assert.is(repo.pipe(pdf('piped'), 'attach', 'lin2019', '-', '--name', 'gauges.pdf').json.name, 'gauges.pdf');
  assert.is(contentOf(repo, 'lin2019'), pdf('piped'));
  repo.fails(2, 'invalid_argument', 'attach', 'lin2019', '-', '--reference');
});

test('the note on a commit lists the sources that were added while it was HEAD', () => {
  const repo = Sandbox.initialised();
  const first = repo.commit();
  repo.pipe('@book{lin2019, title={Gauges}} @book{oba2020, title={Piers}}', 'add', '-');
  repo.commit();
  repo.ok('add', repo.write('tables.pdf', pdf('tables')));
  repo.ok('rm', 'oba2020');
  assert.match(repo.note(first), /1 source added\nsrc_\w+ +lin2019 +Gauges\n--$/);
  assert.match(repo.note(), /1 source added\nsrc_\w+ +tables +tables\n--$/);
});

test('the personal library is one and the same inside and outside a repository', () => {
  const env = { KATZ_LIBRARY_DIR: join(newFolder(), 'library') };
  const [outside, repo] = [new Sandbox().withEnv(env), withEntry().withEnv(env)];
  outside.write('tables.pdf', pdf('tables'));
  outside.ok('add', 'tables.pdf', '--personal');
  repo.write('piers.pdf', pdf('piers'));
  repo.ok('add', 'piers.pdf', '--reference', '--personal');
  const keys = (...args) => repo.ok('list', ...args).sources.map(({ bibtex_key }) => bibtex_key);
  assert.equal(keys('--personal'), ['tables', 'piers']);
  assert.equal(keys(), ['lin2019']);
  assert.is(contentOf(repo, 'tables', '--personal'), pdf('tables'));
  assert.is(pathOf(outside, 'piers', '--personal'), repo.path('piers.pdf'));
  assert.equal(outside.ok('doctor', '--personal').issues, []);
});

test.run();
