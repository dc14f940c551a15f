import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { changedBytes, changedWords, rangeMapper } from '../../lib/text/diff.ts';
import { pairUp } from '../../lib/text/pair-up.ts';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 500 });
const space = fc.constantFrom(' ', '  ', '\n', '\r\n', '\t');
const longLine = fc.nat(5).map((n) => `\nLine ${n} is long enough to be known again by itself.\n`);
const text = fc
  .array(fc.oneof(space, longLine, fc.constantFrom('a', 'b', 'the', 'café', 'à', '潮', '.')), {
    maxLength: 40,
    size: 'max',
  })
  .map((parts) => Buffer.from(parts.join('')));
const wordsIn = (bytes) => bytes.toString().match(/\S+/g) ?? [];

test('partners are equal and ascend, and all of a subsequence of distinct items find one', () => {
  const items = fc.array(fc.nat(8), { maxLength: 40, size: 'max' });
  check(items, items, (a, b) => {
    let last = -1;
    pairUp(a, b).forEach((partner, at) => {
      if (partner < 0) return;
      assert.ok(partner > last && a[at] === b[partner]);
      last = partner;
    });
    const all = a.map((_, at) => at);
    const some = all.filter((at) => a[at] % 2);
    assert.equal([...pairUp(some, all)], some);
  });
});

test('applying the changed bytes to one text gives the other', () => {
  check(text, text, (before, after) => {
    const parts = [];
    let at = 0;
    for (const { oldStart, oldEnd, newStart, newEnd } of changedBytes(before, after)) {
      assert.ok(oldStart >= at);
      parts.push(before.subarray(at, oldStart), after.subarray(newStart, newEnd));
      at = oldEnd;
    }
    assert.ok(Buffer.concat([...parts, before.subarray(at)]).equals(after));
  });
});

test('outside the changed words, two texts have the same words', () => {
  check(text, text, (before, after) => {
    const hunks = changedWords(before, after);
    const outside = (bytes, start, end) =>
      [...hunks, {}].map((hunk, n) => wordsIn(bytes.subarray(hunks[n - 1]?.[end] ?? 0, hunk[start])));
    assert.equal(outside(before, 'oldStart', 'oldEnd'), outside(after, 'newStart', 'newEnd'));
  });
});

test('other white space changes no word', () => {
  check(text, space, (before, gap) => {
    assert.equal(changedWords(before, Buffer.from(gap + wordsIn(before).join(gap))), []);
  });
});

test('a word that is kept maps to itself, whatever is done around it, and a deleted one to nothing', () => {
  const edit = fc.record({ gap: space, newGap: space, isKept: fc.boolean(), isAdded: fc.boolean() });
  check(fc.array(edit, { maxLength: 30, size: 'max' }), (edits) => {
    const before = Buffer.from(edits.map(({ gap }, n) => `é${n}.${gap}`).join(''));
    const after = Buffer.from(
      edits.map(({ newGap, isKept, isAdded }, n) => (isKept ? `${isAdded ? 'new ' : ''}é${n}.${newGap}` : '')).join(''),
    );
    const map = rangeMapper(before, after);
    edits.forEach(({ isKept }, n) => {
      const word = Buffer.from(`é${n}.`);
      const mapped = after.toString('utf8', ...map(before.indexOf(word), before.indexOf(word) + word.length));
      assert.is(isKept ? mapped : mapped.replace('new', ''), isKept ? word.toString() : '');
    });
  });
});

test.run();
