import { type Box, boxAround, type Word } from '../page.ts';
import { middle, runs, width } from './geometry.ts';

/** Words with no more than a space between them. */
export interface Phrase extends Box {
  words: Word[];
}

/** The phrases at one height, from left to right. */
export interface Line extends Box {
  phrases: Phrase[];
  /** The height of the line's text, leaving out raised and lowered marks. */
  y: number;
  size: number;
}

/** In ems. A space is a third of an em, and the tightest columns are half an em apart. */
const PHRASE_GAP = 0.5;
/** In ems. Words whose middles are this close share a line. */
const SAME_LINE = 0.3;
/** In ems. A superscript or subscript lies this close to the line that it belongs to. */
const SCRIPT_REACH = 0.62;
/** Scripts are set at this share of the text's size, or less. */
const SCRIPT_SIZE = 0.86;

export const toPhrase = (words: Word[]): Phrase => ({ ...boxAround(words), words });
export const wordsOf = (line: Line): Word[] => line.phrases.flatMap((phrase) => phrase.words);

interface Level {
  words: Word[];
  y: number;
  size: number;
}

function toLevel(words: Word[]): Level {
  const main = words.reduce((a, b) => (b.size > a.size * 1.1 || (b.size >= a.size && width(b) > width(a)) ? b : a));
  return { words, y: middle(main), size: main.size };
}

function toLine({ words, y, size }: Level): Line {
  let reach = -Infinity;
  const phrases = runs(
    words.toSorted((a, b) => a.left - b.left),
    (last, word) => word.left - (reach = Math.max(reach, last.right)) < PHRASE_GAP * size,
  ).map(toPhrase);
  return { ...boxAround(phrases), phrases, y, size };
}

/** Groups words, sorted by their middles, into lines from top to bottom. */
export function toLines(words: readonly Word[]): Line[] {
  const levels = runs(words, (_, word, first) => middle(word) - middle(first) <= SAME_LINE * word.size).map(toLevel);
  const kept = levels.filter((level, index) => {
    const distance = (other: Level): number => Math.abs(other.y - level.y);
    const [host] = [levels[index - 1], levels[index + 1]]
      .filter((other) => other !== undefined)
      .filter((other) => other.words.length > 0 && level.size <= other.size * SCRIPT_SIZE)
      .filter((other) => distance(other) <= SCRIPT_REACH * other.size)
      .toSorted((a, b) => distance(a) - distance(b));
    if (!host) return true;
    host.words = host.words.concat(level.words);
    level.words = [];
    return false;
  });
  return kept.map(toLine);
}
