import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { indexFolder } from '../../lib/library/search/library-index.ts';
import { Shelf } from '../support/searching.js';

/** It reads the dictionary, postings and positions of every word. */
const QUERY = ['a', 'b', 'c'].map((letter) => `${letter}* NEAR/3 ${letter}*`).join(' OR ');
let shelf, folder, right;
const segments = () => readdirSync(folder).flatMap((name) => (name.endsWith('.segment') ? join(folder, name) : []));
const ask = (...words) => shelf.run('search', ...words);

test.before(async () => {
  shelf = await Shelf.of({
    a1: { title: 'Able acorn', text: 'Brown bears bathe. Cold creeks.' },
    b1: { title: 'Bright bay', abstract: 'An acorn, a cold cove.' },
    c1: { title: 'Calm' },
  });
  folder = indexFolder(await shelf.context.ledger.read());
  right = await ask(QUERY);
  assert.is(right.total, 2);
});
test.after(Shelf.closeAll);

test('a segment that is cut short or changed anywhere gives no wrong result', async () => {
  const whole = readFileSync(segments()[0]);
  const inBody = Array.from({ length: 30 }, (_, n) => whole.length - 1 - 29 * n);
  const flipped = (at) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
  for (const damaged of [
    ...[0, 10, 24, 500, whole.length - 400, whole.length - 1].map((length) => whole.subarray(0, length)),
    ...[0, 3, 10, 40, 5000, ...inBody].map(flipped),
    Buffer.concat([whole.subarray(0, -600)], whole.length),
  ]) {
    writeFileSync(segments()[0], damaged);
    assert.equal(await ask(QUERY), right);
  }
});

test('what a killed rebuild leaves behind is not read', async () => {
  const whole = readFileSync(segments()[0]);
  rmSync(segments()[0]);
  writeFileSync(join(folder, '.tmp-killed'), whole.subarray(0, 999));
  writeFileSync(join(folder, 'half.segment'), whole.subarray(0, 999));
  mkdirSync(join(folder, 'folder.segment'));
  assert.equal(await ask(QUERY), right);
  assert.is(segments().length, 1);
});

test('a segment that two processes both wrote counts once', async () => {
  writeFileSync(join(folder, 'twin.segment'), readFileSync(segments()[0]));
  assert.equal(await ask(QUERY), right);
});

test('damaged vectors are learnt again', async () => {
  const before = await ask('--semantic', 'cold acorn');
  const files = readdirSync(folder).filter((name) => name.startsWith('latent'));
  assert.is(files.length, 2);
  for (const name of files) {
    writeFileSync(join(folder, name), readFileSync(join(folder, name)).subarray(0, -5));
    assert.equal(await ask('--semantic', 'cold acorn'), before);
  }
});

test('searches are right while two processes rebuild', async () => {
  const { sandbox } = shelf;
  const rebuilds = Promise.all([sandbox.start('index', 'rebuild'), sandbox.start('index', 'rebuild')]);
  let isDone = false;
  void rebuilds.then(() => (isDone = true));
  do assert.equal(await ask(QUERY), right);
  while (!isDone);
  for (const { json } of await rebuilds) assert.is(json.stats?.sources, 3, JSON.stringify(json));
  assert.equal(await ask(QUERY), right);
});

test('a cache that cannot be written is done without', async () => {
  rmSync(folder, { recursive: true });
  writeFileSync(folder, '');
  assert.equal(await ask(QUERY), right);
});

test.run();
