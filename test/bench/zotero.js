import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Sandbox } from '../support/sandbox.js';
import { KEY, ZoteroLibrary } from '../support/zotero-server.js';
import { measure } from './measure.js';

const ITEMS = 5000;
const works = Array.from({ length: ITEMS }, (_, number) => ({
  key: `W${String(number).padStart(7, '0')}`,
  title: `Tides at gauge ${number}`,
  DOI: `10.5555/gauge.${number}`,
  abstract: `What gauge ${number} recorded. `.repeat(30),
  path: `${number % 50}/${number}.txt`,
}));

function measureUnchanged(name, user, root) {
  user.ok('zotero', 'sync', '--attachments-root', root);
  const before = user.git('rev-parse', 'refs/katz/ledger');
  measure(name, 15, () => [user, 'zotero', 'sync'], 5);
  if (user.git('rev-parse', 'refs/katz/ledger') !== before) throw new Error('An unchanged library wrote an event');
}

export async function benchZotero() {
  const files = new Sandbox();
  const exported = works.map(({ key, path, ...fields }) => ({
    ...fields,
    id: key.toLowerCase(),
    'zotero-item-key': key,
    type: 'article-journal',
    file: files.write(path, fields.title),
  }));
  const user = Sandbox.initialised();
  user.ok('config', 'set', 'katz.zotero.bibliography', user.write('library.json', JSON.stringify(exported, null, 1)));
  measureUnchanged(`Sync ${ITEMS} unchanged items from an export`, user, files.dir);
  // Measuring blocks this process, so the server needs its own.
  const server = fork(fileURLToPath(import.meta.url));
  try {
    const [url] = await once(server, 'message');
    const online = Sandbox.initialised().withEnv({ KATZ_GATEWAY: url, ZOTERO_API_KEY: KEY });
    measureUnchanged(`Sync ${ITEMS} unchanged items from the API`, online, files.dir);
  } finally {
    server.kill();
  }
}

if (process.send) {
  const zotero = new ZoteroLibrary();
  for (const { path, abstract, ...fields } of works)
    zotero.link(zotero.put({ ...fields, abstractNote: abstract }), `attachments:${path}`);
  process.send((await zotero.serve()).url);
}
