import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { paperPdf } from '../support/documents.js';
import { keysIn, ledgerOf, zoteroTest } from './rig.js';

const fill = (zotero, count) => Array.from({ length: count }, (_, at) => zotero.put({ title: `Report number ${at}` }));
const listings = (server) =>
  server.requests.filter(({ url }) => url.includes('/items?')).map(({ url }) => new URL(url));

zoteroTest('the Web API is read in pages, and then only for what changed', async ({ zotero, server, user, ok }) => {
  const [changed, erased, trashed] = fill(zotero, 230);
  assert.equal([(await ok('zotero', 'sync')).added, listings(server).length], [230, 3]);
  const [before, { version }] = [ledgerOf(user), zotero];
  assert.equal([(await ok('zotero', 'sync')).unchanged, ledgerOf(user)], [230, before]);
  zotero.put({ key: changed, title: 'Renamed' });
  zotero.put({ key: trashed, deleted: 1 });
  zotero.erase(erased);
  const { updated, deleted } = await ok('zotero', 'sync');
  assert.equal([updated, deleted, user.ok('list').sources.length], [1, 2, 230]);
  const asked = listings(server).map(({ searchParams }) => searchParams.get('since'));
  assert.equal(asked, [null, null, null, `${version}`, `${version}`]);
  assert.equal(keysIn(user.ok('metadata', 'renamed')), [changed]);
  user.assertSound();
});

zoteroTest('Backoff is honoured, and a change between pages loses nothing', async ({ zotero, ok }) => {
  const [key] = fill(zotero, 120);
  const times = [];
  zotero.faults.push(({ url }, serve) => {
    if (!url.includes('/items?') || times.push(Date.now()) > 1) return undefined;
    const reply = serve();
    zotero.put({ key, volume: '2' });
    zotero.faults.push(() => void times.push(Date.now()));
    return { ...reply, headers: { ...reply.headers, backoff: '1' } };
  });
  assert.is((await ok('zotero', 'sync')).added, 120);
  assert.ok(times[1] - times[0] >= 950, 'The next request came before the pause was over');
});

zoteroTest('collections and tags choose a part, and filter searches', async ({ zotero, user, files, ok, run }) => {
  zotero.collect('SEAS2345', 'Seas');
  zotero.collect('NRTH2345', 'North', 'SEAS2345');
  const tides = zotero.put({ title: 'Tides', collections: ['NRTH2345'], tags: [{ tag: 'to read' }] });
  const waves = zotero.put({ title: 'Waves', collections: ['NRTH2345'] });
  const dunes = zotero.put({ title: 'Dunes', tags: [{ tag: 'to read' }] });
  zotero.put({ itemType: 'note', note: 'Standing alone' });
  zotero.link(tides, 'attachments:tides.pdf');
  const stored = zotero.put({
    itemType: 'attachment',
    linkMode: 'imported_file',
    parentItem: dunes,
    filename: 'd.txt',
  });
  files.write('tides.pdf', paperPdf());
  files.write(`${stored}/d.txt`, 'Tides shape dunes.');
  const part = ['--collection-key', 'NRTH2345', '--attachments-root', files.dir];
  assert.equal(keysIn(await ok('zotero', 'sync', ...part, '--tag', 'to read')), [tides]);
  assert.equal(keysIn(await ok('zotero', 'sync')), [waves, dunes]);
  assert.equal([(await ok('zotero', 'sync', ...part)).deleted, user.ok('status').attachments.ready], [0, 2]);
  assert.equal(keysIn(user.ok('search', 'tides', '--collection-key', 'NRTH2345')), [tides]);
  assert.equal(keysIn(user.ok('metadata', '--collection-key', 'NRTH2345')).sort(), [tides, waves]);
  const paths = user.ok('zotero', 'collections').collections.map(({ path, sources }) => `${path}: ${sources}`);
  assert.equal(paths, ['Seas: 0', 'Seas / North: 2']);
  assert.match((await run(4, ['zotero', 'sync', '--collection-key', 'NONE2345'])).error.hint, 'SEAS2345 (Seas)');
});

zoteroTest('after a sync from an export, Zotero is asked what a collection holds', async ({ zotero, user, ok }) => {
  zotero.collect('SEAS2345', 'Seas');
  const keys = [zotero.put({ title: 'Tides', collections: ['SEAS2345'] }), zotero.put({ title: 'Tides again' })];
  const items = keys.map((key, at) => ({ id: `t${at}`, 'zotero-item-key': key, type: 'book', title: `Tides ${at}` }));
  await ok('zotero', 'sync', '--bibliography', user.write('library.json', JSON.stringify(items)));
  assert.equal(keysIn(await ok('metadata', 'tides', '--collection-key', 'SEAS2345')), [keys[0]]);
});

zoteroTest('the application needs no key, and says how to enable it', async ({ zotero, server, user, ok, run }) => {
  const [key] = fill(zotero, 3);
  user.ok('config', 'set', 'katz.zotero.localUrl', `${server.url}/api`);
  const direct = user.withEnv({ KATZ_GATEWAY: undefined });
  assert.is((await run(0, ['zotero', 'sync', '--local'], direct)).added, 3);
  zotero.erase(key);
  assert.is((await run(0, ['zotero', 'sync', '--local'], direct)).deleted, 1);
  assert.is((await ok('zotero', 'sync')).added, 0);
  zotero.isLocalEnabled = false;
  assert.match((await run(1, ['zotero', 'sync', '--local'], direct)).error.hint, 'Advanced');
});

zoteroTest('a library that seems empty flags nothing', async ({ zotero, user, ok, run }) => {
  const keys = fill(zotero, 2);
  await ok('zotero', 'sync');
  const before = ledgerOf(user);
  for (const key of keys) zotero.erase(key);
  assert.equal([(await run(2, ['zotero', 'sync'])).error.code, ledgerOf(user)], ['empty_file', before]);
});

zoteroTest('a missing or rejected key fails at once, and says where to get one', async ({ server, user, run }) => {
  for (const args of [['sync'], ['recent'], ['add', '--title', 'Tides']]) {
    for (const [key, code, requests] of [
      [undefined, 'zotero_key_missing', 0],
      ['mistyped', 'zotero_key_rejected', 1],
    ]) {
      const { error } = await run(2, ['zotero', ...args], user.withEnv({ ZOTERO_API_KEY: key }));
      assert.equal([error.code, server.requests.splice(0).length], [code, requests]);
      assert.match(error.message, 'zotero.org/settings/keys');
      assert.not.match(JSON.stringify(error), 'mistyped');
    }
  }
});

zoteroTest('recent lists works, newest first, past notes and files', async ({ zotero, ok, run }) => {
  const creators = [{ creatorType: 'author', firstName: 'Ada', lastName: 'Roe' }];
  const [old, young] = [zotero.put({ title: 'Old' }), zotero.put({ title: 'Young', date: 'March 2021', creators })];
  for (let count = 0; count < 40; count++) zotero.put({ itemType: 'note' });
  zotero.put({ key: old, volume: '1' });
  const { results } = await ok('zotero', 'recent', '--limit', 2);
  assert.equal([keysIn({ results }), results[0].authors, results[0].year], [[young, old], ['Ada Roe'], '2021']);
  assert.equal(keysIn(await ok('zotero', 'recent', '--sort', 'modified', '--limit', 1)), [old]);
  await run(2, ['zotero', 'recent', '--limit', 101]);
});

test.run();
