import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipSync } from 'fflate';
import { readEpub } from '../../lib/documents/epub/read-epub.ts';
import { zipKind } from '../../lib/documents/archive/zip-kind.ts';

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

const CHAPTERS = ['heading1 First', 'paragraph One two'];
const entryOf = (bytes, path) => bytes.lastIndexOf(path) - 46;

test('a zip is known by its entries', () => {
  const zipOf = (path) => Buffer.from(zipSync({ [path]: Buffer.from('x') }));
  const zips = [
    book(),
    zipOf('word/document2.xml'),
    zipOf('xl/workbook.xml'),
    book().subarray(0, 200),
    Buffer.alloc(0),
  ];
  assert.equal(zips.map(zipKind), ['epub', 'docx', undefined, undefined, undefined]);
});

test('an obfuscated font is not DRM', () => {
  const bytes = book({ 'META-INF/encryption.xml': '<enc:CipherReference URI="o/font.otf"/>' });
  assert.equal(outline(readEpub(bytes, options)), CHAPTERS);
});

test('the contents page is skipped, unless its file holds prose too', () => {
  const opf = `<package><item id="z" href="z.html"/><item id="t" href="t.html"/><itemref idref="t"/><itemref idref="z"/>
    <guide><reference type="toc" href="t.html#top"/></guide></package>`;
  const read = (page) => outline(readEpub(book({ 'o/p.opf': opf, 'o/t.html': page }), options));
  assert.equal(read('<h1>Contents</h1><p><a href="z.html">The first chapter</a>'), ['heading1 First']);
  assert.ok(
    read('<p><a href="z.html">First</a><p>A preface of some length.').includes('paragraph A preface of some length.'),
  );
});

test('an entry with a false checksum, size or place is damage', () => {
  for (const field of [16, 20, 24, 42]) {
    const bytes = book();
    bytes.writeUInt32LE(3, entryOf(bytes, 'o/z.html') + field);
    refuses(bytes, 'damaged_document');
  }
});

test('a bomb that claims to be small is still refused', () => {
  const bytes = book({ 'o/z.html': ' '.repeat(200_000) });
  bytes.writeUInt32LE(10, entryOf(bytes, 'o/z.html') + 24);
  refuses(bytes, 'file_too_large');
});

test('ZIP64 sizes and offsets are read', () => {
  const plain = book();
  const [entry, end] = [entryOf(plain, 'a b.html'), plain.length - 22];
  const extra = Buffer.alloc(28);
  extra.writeUInt32LE(0x00180001);
  for (const [index, field] of [24, 20, 42].entries()) {
    extra.writeUInt32LE(plain.readUInt32LE(entry + field), 4 + 8 * index);
    plain.writeUInt32LE(0xffffffff, entry + field);
  }
  plain.writeUInt16LE(extra.length, entry + 30);
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50);
  records.writeUInt32LE(plain.readUInt32LE(end + 16), 48);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(end + extra.length, 64);
  plain.writeUInt32LE(0xffffffff, end + 16);
  const bytes = Buffer.concat([plain.subarray(0, end), extra, records, plain.subarray(end)]);
  assert.equal(outline(readEpub(bytes, options)), CHAPTERS);
});

test('a book with any one byte changed is read rightly or refused with a cause', () => {
  const whole = book();
  for (let at = 0; at < whole.length; at++) {
    const bytes = Buffer.from(whole);
    bytes[at] ^= 0xff;
    let reading;
    try {
      reading = readEpub(bytes, options);
    } catch (error) {
      assert.match(String(error.code), /_document$/, `byte ${at}: ${error.message}`);
      continue;
    }
    if (!reading.warnings) assert.equal(outline(reading), CHAPTERS, `byte ${at}`);
  }
});

test.run();
