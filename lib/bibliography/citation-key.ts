import { titleOf, yearOf } from './describe.ts';
import { type Entry, fieldOf } from './entry.ts';
import { normaliseTitle } from './matching.ts';
import { splitNames } from './names/split-names.ts';

const INSIGNIFICANT = new Set(
  'a an and are as at be but by for from in into is its of on or that the this to via was with'.split(' '),
);
/** Chinese and Japanese put no spaces between words, so a "word" may be the whole title. */
const MAX_UNSPACED_LETTERS = 4;
/** Longer than any surname or real word. */
const MAX_LETTERS = 30;

/** `<first author's last name><year><first significant word of the title>`, in lower case and without accents. */
export function generateKey(entry: Entry): string {
  const words = wordsOf(titleOf(entry));
  return `${nameWord(entry) ?? 'unknown'}${yearOf(entry)?.match(/\d+/)?.[0] ?? ''}${firstSignificant(words) ?? 'paper'}`;
}

/** `wanted` if it is free, or else the first free one of `wanted` + a, b, … z, aa, ab, … */
export function freeKey(wanted: string, isTaken: (key: string) => boolean): string {
  const suffixed = suffixedKeys(wanted);
  let key = wanted;
  while (isTaken(key)) key = suffixed.next().value;
  return key;
}

export function* suffixedKeys(wanted: string): Generator<string, never> {
  for (let count = 1; ; count++) yield wanted + suffix(count);
}

function suffix(count: number): string {
  return count === 0 ? '' : suffix(Math.floor((count - 1) / 26)) + String.fromCharCode(97 + ((count - 1) % 26));
}

function nameWord(entry: Entry): string | undefined {
  for (const role of ['author', 'editor', 'organization', 'institution']) {
    const [name] = splitNames(fieldOf(entry, role) ?? '');
    if (!name || name.others) continue;
    const isPerson = !name.corporate && (role === 'author' || role === 'editor');
    const word = isPerson
      ? wordsOf(name.family.replace(/[-‐'’]/g, '')).at(-1)
      : firstSignificant(wordsOf(`${name.given ?? ''} ${name.family}`));
    if (word !== undefined) return word;
  }
  return undefined;
}

function firstSignificant(words: string[]): string | undefined {
  return words.find((word) => !INSIGNIFICANT.has(word)) ?? words[0];
}

function wordsOf(text: string): string[] {
  return (normaliseTitle(text).match(/\S+/g) ?? []).map((word) => {
    const isUnspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(word);
    const letters = Array.from(word.replace(/[æœøđðþłħ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter));
    return letters.slice(0, isUnspaced ? MAX_UNSPACED_LETTERS : MAX_LETTERS).join('');
  });
}

/** Latin letters that Unicode does not take apart into a letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = { æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', þ: 'th', ł: 'l', ħ: 'h' };
