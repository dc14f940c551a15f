import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { joinNames } from '../../lib/bibliography/names/join-names.ts';
import { displayName, familyName, splitNames } from '../../lib/bibliography/names/split-names.ts';

const tex = String.raw;
const reads = (spellings, ...names) => spellings.forEach((latex) => assert.equal(splitNames(latex), names));

test('a name reads the same in each of its forms', () => {
  reads([tex`B{\"o}hm, Ada`, 'Ada Böhm', 'Ada~Böhm', 'family=Böhm, given=Ada'], { family: 'Böhm', given: 'Ada' });
  reads(['Jan van der Berg', 'van der Berg, Jan', 'given=Jan, prefix=van der, family=Berg, useprefix=true'], {
    family: 'Berg',
    given: 'Jan',
    particle: 'van der',
  });
  reads(['Roe, Jr., Tom', 'Roe, Tom, Jr.', 'Tom Roe Jr.', 'Tom Roe, Jr.'], {
    family: 'Roe',
    given: 'Tom',
    suffix: 'Jr.',
  });
});

test('accents neither split a word nor hide its case', () => {
  reads([tex`\'Emile Fran\c cois Pe\~na`], { family: 'Peña', given: 'Émile François' });
});

test('braces make a corporate author, and "others" ends a list', () => {
  const others = { family: 'others', others: true };
  reads(
    ['{Salt and Sand, Inc.} AND\n others', '{Salt and Sand, Inc.} et al.'],
    { family: 'Salt and Sand, Inc.', corporate: true },
    others,
  );
  reads(['', ' ', '{}']);
});

test('names are displayed as they are spoken', () => {
  const names = splitNames(
    "de la Mar, III, Ana and 山田 太郎 and Plato and family=Arc, prefix=d', given=Jo and others",
  );
  assert.equal(names.map(displayName), ['Ana de la Mar III', '山田太郎', 'Plato', "Jo d'Arc", 'et al.']);
  assert.equal(names.slice(0, 2).map(familyName), ['de la Mar', '山田']);
});

test('joined names split into the same names', () => {
  const words = fc.constantFrom('Roe', 'van', 'and', 'Jr.', 'A,', 'É.', 'R&D', '{', 'others', 'x=y', '山田', 'II', '~');
  const part = fc.array(words, { minLength: 1, maxLength: 3 }).map((list) => list.join(' '));
  const person = fc.record(
    { family: part, given: part, particle: fc.constantFrom('van', 'de la'), suffix: fc.constantFrom('Jr.', 'III') },
    { requiredKeys: ['family'], noNullPrototype: true },
  );
  const body = part.map((family) => ({ family, corporate: true }));
  const law = (names) => assert.equal(splitNames(joinNames(names)), names);
  fc.assert(fc.property(fc.array(fc.oneof(person, body), { maxLength: 3 }), law), { seed: 3, numRuns: 3000 });
});

test.run();
