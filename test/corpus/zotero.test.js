import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpusPath, corpusTest as declare } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';
import { keysIn, ledgerOf, zoteroTest } from '../zotero/rig.js';

const read = (...parts) => JSON.parse(readFileSync(corpusPath(...parts), 'utf8').replace(/^\uFEFF/, ''));

zoteroTest(
  'real PDFs, linked from items on the server, become searchable under their item keys',
  async ({ zotero, user, ok }) => {
    const root = corpusPath('pdf', 'pdf');
    const keys = readdirSync(root).map((name) => {
      const key = zotero.put({ title: `The file ${name}` });
      return zotero.link(key, `attachments:${name}`) && key;
    });
    const { attachments } = await ok('zotero', 'sync', '--attachments-root', root);
    assert.is(attachments.ready, keys.length);
    const words = user.ok('fulltext', '--key', keys[0]).content.match(/(?: [a-z]{4,}){6} /)[0];
    assert.ok(keysIn(user.ok('search', `"${words}"`)).includes(keys[0]));
    const before = ledgerOf(user);
    assert.equal([(await ok('zotero', 'sync')).extracted, ledgerOf(user)], [0, before]);
  },
  { declare },
);

zoteroTest(
  "the items of Zotero's recorded replies all arrive",
  async ({ zotero, user, ok }) => {
    for (const name of ['items', 'collection-items', 'items-by-tag', 'children'])
      for (const { data } of read('services', 'replies', 'zotero', `${name}.json`)) zotero.put(data);
    await ok('zotero', 'sync');
    for (const { key, title } of zotero.works.filter(({ itemType }) => !/note|attachment/.test(itemType)))
      assert.ok(user.ok('metadata', title).results.length > 0 && user.ok('show', key), key);
    user.assertSound();
  },
  { declare },
);

declare('real exports sync whole, and only once', () => {
  for (const name of readdirSync(corpusPath('bibliography', 'csl'))) {
    const user = Sandbox.initialised();
    const sync = () => user.ok('zotero', 'sync', '--bibliography', corpusPath('bibliography', 'csl', name));
    const { added, joined } = sync();
    const before = ledgerOf(user);
    assert.equal(
      [added + joined, sync().updated, ledgerOf(user)],
      [read('bibliography', 'csl', name).length, 0, before],
      name,
    );
  }
});

test.run();
