/** A seeded source of numbers in [0, 1). */
export function randomNumbers(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const SYLLABLES = 'ta ri mo ne sul ka pe dor in vo lex an tri bu ge col mi sa ter on'.split(' ');

/** Invented words, whose frequencies fall off as those of real ones do. */
export function proseWriter(seed) {
  const random = randomNumbers(seed);
  const word = () =>
    [...Math.floor(50_000 ** random()).toString(20)].map((digit) => SYLLABLES[parseInt(digit, 20)]).join('');
  const words = (count) =>
    Array.from({ length: count }, word)
      .join(' ')
      .replace(/^./, (letter) => letter.toUpperCase());
  return { random, words, sentence: () => `${words(10 + Math.floor(random() * 20))}.` };
}

const COMMONEST = 'the of and in to a is for that with on as by we are this be from it an at which or not'.split(' ');
const ONSETS = 'b c c d f g h l m m n p p r r s s t t v w pr st tr ch sp cl gr'.split(' ').concat('', '', '', '');
const VOWELS = 'a a e e e i i o o u ea io'.split(' ');
const CODAS = 'n n r s l t m c'.split(' ').concat('', '', '', '', '', '');
const ENDINGS = ['s', 'ed', 'ing', 'ation', 'ly'];

/** Closer to English, for an index: its commonest words, then invented ones that inflect, with Zipf's frequencies. */
export function zipfWriter(seed, size = 100_000) {
  const random = randomNumbers(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const known = new Set(COMMONEST);
  const roots = [];
  while (known.size < size) {
    const isInflected = roots.length > 50 && random() < 0.35;
    const length = 1 + Math.floor(random() + Math.log10(known.size) / 2.5);
    if (!isInflected) roots.push(Array.from({ length }, () => pick(ONSETS) + pick(VOWELS) + pick(CODAS)).join(''));
    known.add(isInflected ? pick(roots) + pick(ENDINGS) : roots.at(-1));
  }
  const vocabulary = [...known];
  const word = () => vocabulary[Math.floor(Math.exp(random() * Math.log(size + 1))) - 1];
  const words = (count) => {
    let text = word();
    for (let at = 1; at < count; at++) text += ` ${word()}`;
    return text[0].toUpperCase() + text.slice(1);
  };
  return { vocabulary, random, words, sentence: () => `${words(10 + Math.floor(random() * 20))}.` };
}
