import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText, decodeToString } from '../../lib/text/decode.ts';

const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const utf32be = (text) => utf32le(text).swap32();

function decode(input, label) {
  const { utf8, encoding, guessed } = decodeText(input, 'paper.md', label);
  return [utf8.toString(), encoding, guessed];
}

function refusal(input, label) {
  try {
    decodeText(input, 'paper.md', label);
  } catch (error) {
    return error;
  }
  assert.unreachable('the file was accepted');
}

test('valid UTF-8 is returned as the same bytes', () => {
  const input = Buffer.from('\uFEFFCafé\r\n');
  assert.is(decodeText(input, 'paper.md').utf8, input);
  assert.equal(decode(input), ['\uFEFFCafé\r\n', 'utf-8', false]);
  assert.is(decodeToString(input, 'paper.md'), 'Café\r\n');
  assert.equal(decode(Buffer.alloc(0)), ['', 'utf-8', false]);
});

test('any text survives UTF-16 and UTF-32 with a byte-order mark', () => {
  const encoders = { 'utf-16le': utf16le, 'utf-16be': utf16be, 'utf-32le': utf32le, 'utf-32be': utf32be };
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      for (const [name, encode] of Object.entries(encoders)) {
        assert.equal(decode(encode(`\uFEFF${text}\uFFFD\r\n`)), [`${text}\uFFFD\r\n`, name, false]);
      }
    }),
    { seed: 1 },
  );
});

test('UTF-16 without a mark is recognised by its NULs', () => {
  for (const text of ['A “short” text.\n', 'Это очень короткий текст.\n']) {
    assert.equal(decode(utf16le(text)), [text, 'utf-16le', false]);
    assert.equal(decode(utf16be(text)), [text, 'utf-16be', false]);
  }
});

test('other bytes are read as Windows-1252', () => {
  assert.equal(decode(bytes('\x93Caf\xe9\x94 \x96 \x805\x85')), ['“Café” – €5…', 'windows-1252', true]);
  assert.is(decode(bytes('\xab\xa0\xe9t\xe9\xa0\xbb \x97\x97\x97\x97'))[0], '«\u00a0été\u00a0» ————');
});

test('stray bytes do not spoil the UTF-8 around them', () => {
  const input = Buffer.concat([Buffer.from('naïve 日本語 '), bytes('it\x92s')]);
  assert.equal(decode(input), ['naïve 日本語 it’s', 'utf-8+windows-1252', true]);
});

test('another code page is refused with its line, and read once it is named', () => {
  const samples = [
    ['windows-1251', '\xcf\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0', 'Привет мир'],
    ['koi8-r', '\xf0\xd2\xc9\xd7\xc5\xd4', 'Привет'],
    ['shift_jis', '\x93\xfa\x96\x7b\x8c\xea\x82\xc5\x82\xb7', '日本語です'],
    ['gbk', '\xd5\xe2\xca\xc7\xd6\xd0\xce\xc4\xce\xc4\xb1\xbe', '这是中文文本'],
  ];
  for (const [label, raw, text] of samples) {
    const error = refusal(bytes(`Title\r\n\r\n${raw}`));
    assert.is(error.code, 'invalid_encoding');
    assert.match(error.message, 'paper.md:3:');
    assert.match(error.hint, '--encoding');
    assert.equal(decode(bytes(raw), label), [text, label, false]);
  }
});

test('a named encoding wins, but has to exist and to fit', () => {
  assert.equal(decode(bytes('\xc3\xa9\x80'), 'latin1'), ['Ã©€', 'windows-1252', false]);
  assert.is(decode(utf16be('\uFEFFok'), 'UTF-16')[0], 'ok');
  assert.match(refusal(bytes('ok'), 'klingon').message, '"klingon"');
  assert.match(refusal(bytes('ok\ncaf\xe9'), 'utf-8').message, 'paper.md:2:');
  assert.is(refusal(bytes('\xff\xfea\0b')).code, 'invalid_encoding');
});

test('a binary file is refused with what it looks like', () => {
  const samples = [
    ['%PDF-1.7\nplain', 'PDF'],
    ['PK\x03\x04', 'zip'],
    ['\x89PNG\r\n', 'PNG'],
    ['hello\0world\0', 'NUL'],
    [`${'long text '.repeat(2000)}\0`, 'NUL'],
    ['\x01\x02\x03\x04\x05abc', 'control'],
  ];
  for (const [raw, kind] of samples) {
    const { code, message } = refusal(bytes(raw));
    assert.is(code, 'binary_file');
    assert.match(message, new RegExp(`^paper\\.md .*${kind}`));
  }
});

test.run();
