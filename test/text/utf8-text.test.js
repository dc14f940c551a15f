import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Utf8Text } from '../../lib/text/utf8-text.ts';

test('string indexes, byte offsets and lines agree at every character', () => {
  const texts = fc.array(fc.constantFrom('a', 'é', '潮', '🌊', '\n', '\r\n', '\r ', '\uFEFF'), {
    maxLength: 700,
    size: 'max',
  });
  const property = fc.property(texts, (parts) => {
    const text = new Utf8Text(parts.join(''));
    let [index, offset, line] = [0, 0, 1];
    for (const part of [...parts, '']) {
      assert.equal([text.toByte(index), text.toChar(offset), text.lineAt(offset)], [offset, index, line]);
      [index, offset, line] = [index + part.length, offset + Buffer.byteLength(part), line + /[\r\n]/.test(part)];
    }
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test.run();
