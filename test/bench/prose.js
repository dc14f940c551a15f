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
