import type { Word } from '../page.ts';

/** In ems. Words closer than this are one word in two fonts, or a word and its mark. */
const MIN_SPACE = 0.1;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}、。，（）]/u;

/** The text of words that stand side by side. */
export function textOf(words: readonly Word[]): string {
  return words
    .map((word, index) => {
      const last = words[index - 1];
      return last && word.left - last.right > MIN_SPACE * word.size ? ` ${word.text}` : word.text;
    })
    .join('');
}

/** Joins the lines of a cell. `isCompound` tells a real hyphen from one that only breaks a word. */
export function joinWrapped(lines: readonly string[], isCompound: (word: string) => boolean): string {
  const pieces = lines.map((line, index) => {
    const next = lines[index + 1];
    if (next === undefined) return line;
    if (line.endsWith('\u00ad')) return line.slice(0, -1);
    const [head, tail] = [/\p{L}{2,40}[-‐]$/u.exec(line)?.[0], /^\p{Ll}+/u.exec(next)?.[0]];
    if (head && tail && !isCompound(head + tail)) return line.slice(0, -1);
    const isUnspaced = UNSPACED.test(line.slice(-1)) && UNSPACED.test(next.slice(0, 1));
    return isUnspaced || /\S[-‐–/]$/.test(line) ? line : `${line} `;
  });
  return pieces.join('');
}

/** A value, perhaps with its range, unit sign or note mark, or the dash that stands for one. */
export function isNumeric(text: string): boolean {
  return /^[-–—−]$/.test(text) || (/\d/.test(text) && !/^\p{L}|\p{L}{2}/u.test(text));
}
