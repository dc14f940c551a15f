import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { paperPdf } from '../support/documents.js';
import { Sandbox } from '../support/sandbox.js';
import { keysIn, ledgerOf } from './rig.js';

const item = (id, key, title, more) => ({
  id,
  'zotero-item-key': key,
  type: 'article-journal',
  title,
  author: [{ family: 'Roe', given: 'Ada' }],
  issued: { 'date-parts': [[2021]] },
  ...more,
});

/** A repository, a folder of Zotero's files, and an export of three items. */
function setUp(user = Sandbox.initialised()) {
  const files = new Sandbox();
  const items = [
    item('tides', 'TIDE2345', 'Tides of the Northern Sea', {
      DOI: '10.5555/tides',
      volume: '7',
      keyword: 'sea, gauges',
      file: `${files.write('sea/tides.pdf', paperPdf())};${files.write('sea/a;b.txt', 'Barnacles cling.')}`,
    }),
    item('dunes', 'DUNE2345', 'Dunes', { file: files.write('land/dunes.txt', 'Marram grass binds the sand.') }),
    item('keyless', undefined, 'A work with no item key'),
  ];
  const save = (text = JSON.stringify(items, null, 1)) => user.write('library.json', text);
  user.ok('config', 'set', 'katz.zotero.bibliography', save());
  const sync = (...flags) => save() && user.ok('zotero', 'sync', ...flags);
  return { user, files, items, save, sync, first: (...flags) => sync('--attachments-root', files.dir, ...flags) };
}

const fieldsOf = (user, key) => user.ok('show', key).source.bibtex.parsed.fields;

test('items, tags and files arrive, are found by either key, and a second sync writes nothing', () => {
  const { user, files, first, sync } = setUp();
  const done = first();
  assert.equal([done.added, done.extracted, done.attachments.ready, done.problems], [3, 3, 3, []]);
  assert.equal(keysIn(user.ok('search', 'marram')), ['DUNE2345']);
  assert.equal(keysIn(user.ok('metadata', '--tag', 'gauges')), ['TIDE2345']);
  for (const key of ['DUNE2345', '@dunes']) assert.match(user.ok('fulltext', '--key', key).content, 'Marram');
  assert.match(user.ok('fulltext', '--key', 'TIDE2345').content, 'Barnacles');
  assert.ok(user.ok('blocks', '--key', 'TIDE2345').blocks.length > 2);
  assert.match(user.ok('expand', '--key', 'DUNE2345', '--offset', 3).passage, 'binds');
  assert.is(user.ok('show', 'keyless').source.item_key, null);
  const { attachments, paths } = user.ok('status');
  assert.equal([attachments.ready, attachments.failed, attachments.missing], [3, 0, 0]);
  assert.is(paths.attachments_root, files.dir);
  const before = ledgerOf(user);
  assert.equal([sync().unchanged, sync().extracted, ledgerOf(user)], [3, 0, before]);
  assert.is(user.exec('git', ['grep', '-c', files.dir, 'refs/katz/ledger']).stdout, '');
  user.assertSound();
});

test('a moved file is not read again, and another machine finds the files under its own root', () => {
  const { user, files, items, first, sync } = setUp();
  first();
  renameSync(items[1].file, (items[1].file = files.path('sea/renamed.txt')));
  const moved = sync();
  assert.equal([moved.updated, moved.extracted, moved.attachments.ready], [1, 0, 3]);
  const elsewhere = new Sandbox();
  cpSync(files.dir, elsewhere.dir, { recursive: true });
  rmSync(files.dir, { recursive: true });
  const before = ledgerOf(user);
  assert.equal([sync('--attachments-root', elsewhere.dir).attachments.ready, ledgerOf(user)], [3, before]);
});

test('a folder inside the root narrows the run, and flags or detaches nothing else', () => {
  const { user, files, items, first, sync } = setUp();
  first();
  items.pop();
  for (const one of items) one.title += ' II';
  const done = sync('--attachments-root', files.path('land'));
  assert.equal([keysIn(done), done.deleted, done.attachments_root], [['DUNE2345'], 0, files.dir]);
  assert.is(user.ok('status').attachments.ready, 3);
});

test('a file that failed waits for --retry-errors, and one that is gone keeps its text', () => {
  const { user, files, items, first, sync } = setUp();
  items[2].file = files.write('bad.pdf', '%PDF-1.4\nnothing more');
  const failures = ({ problems }) => problems.filter(({ file }) => file.endsWith('bad.pdf')).length;
  assert.equal([first(), sync(), sync('--retry-errors')].map(failures), [1, 0, 1]);
  rmSync(items[1].file);
  const { ready, failed, missing } = sync().attachments;
  assert.equal([ready, failed, missing], [2, 1, 1]);
  assert.equal(keysIn(user.ok('search', 'marram')), ['DUNE2345']);
});

test("Zotero's changes reach its own fields, and leave ours alone", () => {
  const { user, items, first, sync } = setUp();
  first();
  user.ok('state', 'set', 'tides', 'included');
  user.ok('notes', 'edit', 'tides', '--append', 'Read twice');
  user.ok('bib', 'edit', 'tides', '--field', 'volume', '--value', '8');
  user.ok('tag', 'remove', 'tides', 'sea');
  Object.assign(items[0], {
    id: 'tides2',
    title: 'Tides, revised',
    volume: '9',
    keyword: 'sea, piers',
    DOI: undefined,
  });
  assert.is(sync().updated, 1);
  const { title, volume, doi } = fieldsOf(user, 'tides');
  assert.equal([title, volume, doi], ['Tides, revised', '8', undefined]);
  assert.match(user.katz('notes', 'show', 'tides2').stdout, 'Read twice');
  assert.equal(user.ok('list', '--status', 'included').sources[0].tags, ['piers']);
});

test('an item joins the source that has its DOI, and one that is deleted is flagged until it comes back', () => {
  const { user, items, first, sync } = setUp();
  user.write(
    'a.bib',
    '@article{mine, title={Tides of the Northern Sea}, doi={10.5555/TIDES}, volume={1}, note={Ours}}',
  );
  const { source_id } = user.ok('add', 'a.bib');
  assert.equal(first().results[0], { item_key: 'TIDE2345', source_id, change: 'joined' });
  assert.equal([fieldsOf(user, 'TIDE2345').volume, fieldsOf(user, 'mine').note], ['1', 'Ours']);
  const [gone] = items.splice(1, 1);
  const flagged = () => user.ok('list', '--deleted-in-zotero').sources.map((one) => one.bibtex_key);
  assert.equal([sync().deleted, sync().deleted, flagged()], [1, 0, ['dunes']]);
  assert.equal(keysIn(user.ok('search', 'marram')), ['DUNE2345']);
  items.push(gone);
  assert.equal([sync().updated, flagged()], [1, []]);
});

test('excluded items are skipped, lose their text, and return', () => {
  const { user, first, sync } = setUp();
  const exclude = (text) => user.ok('config', 'set', 'katz.zotero.excludes', user.write('excludes.txt', text));
  exclude('\uFEFF# noisy\r\n\r\n@keyless  # a scan\r\n');
  assert.equal([first().added, sync().excluded], [2, 1]);
  exclude('DUNE2345');
  assert.equal([sync().added, user.ok('search', 'marram').results], [1, []]);
  exclude('');
  assert.equal([sync().extracted, keysIn(user.ok('search', 'marram'))], [0, ['DUNE2345']]);
});

test('a read-only machine, an unmounted folder and an empty or broken export change nothing', () => {
  const { user, files, items, save, first } = setUp();
  first();
  user.withEnv({ ZOTAGENT_SYNC_ENABLED: 'false' }).fails(1, 'sync_disabled', 'zotero', 'sync');
  for (const text of ['', '[]'])
    assert.match(save(text) && user.fails(2, 'empty_file', 'zotero', 'sync').message, 'empty');
  save(JSON.stringify(items, null, 1).slice(0, -150));
  assert.equal([user.katz('zotero', 'sync').status, user.ok('list', '--deleted-in-zotero').sources], [1, []]);
  save();
  rmSync(files.dir, { recursive: true });
  assert.match(user.fails(4, 'attachments_unavailable', 'zotero', 'sync').message, 'does not exist');
  mkdirSync(files.dir);
  assert.match(user.fails(4, 'attachments_unavailable', 'zotero', 'sync').message, 'is empty');
  assert.equal(keysIn(user.ok('search', 'marram')), ['DUNE2345']);
});

test('an export cannot name a file outside the root', () => {
  const { user, items, first } = setUp();
  items[2].file = user.write('diary.txt', 'Private thoughts.');
  assert.equal(
    [first().problems.map(({ code }) => code), user.ok('search', 'private').results],
    [['file_refused'], []],
  );
});

test.run();
