import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipSync } from 'fflate';
import { readEpub } from '../../lib/documents/epub/read-epub.ts';

const options = { name: 'paper', maxUnpackedBytes: 100_000 };
const outline = ({ blocks }) =>
  blocks.map(({ type, level = '', text, rows }) => `${type}${level} ${rows?.join('|') ?? text}`);
const book = (more) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries({
          'META-INF/container.xml': '<rootfile full-path="o/p.opf"/>',
          'o/p.opf':
            '<package><item id="a" href="../a%20b.html"/><item id="z" href="z.html"/><itemref idref="z"/><itemref idref="a"/></package>',
          'o/z.html': '<h1>First</h1>',
          'a b.html': '<p>One <span epub:type="pagebreak" title="7"/>two</p>',
          ...more,
        }).map(([path, text]) => [path, Buffer.from(text)]),
      ),
    ),
  );
const refuses = (bytes, code) =>
  assert.throws(
    () => readEpub(bytes, options),
    (error) => error.code === code,
  );

test('chapters come in spine order, with their page turns', () => {
  const reading = readEpub(book(), options);
  assert.equal(outline(reading), ['heading1 First', 'paragraph One two']);
  assert.equal(reading.blocks[1].turns, [{ at: 4, page: 7 }]);
});

test('DRM, a zip bomb and a truncated file are each refused with their cause', () => {
  refuses(book({ 'META-INF/encryption.xml': '<CipherReference URI="o/z.html"/>' }), 'encrypted_document');
  refuses(book({ 'o/z.html': ' '.repeat(200_000) }), 'file_too_large');
  refuses(book().subarray(0, 200), 'damaged_document');
});

test.run();
