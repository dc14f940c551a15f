import { type Box, boxAround, type Rule, type Word } from '../page.ts';
import { middle, runs, width } from './geometry.ts';

/** The lines that a reader sees, each list sorted by the height of its middle. */
export interface Strokes {
  across: Box[];
  down: Box[];
}

/** Pieces of one line are drawn within this many points of the same height. */
const SAME_LINE = 0.8;
/** A line drawn cell by cell has breaks no wider than the lines that cross it. */
const MAX_BREAK = 2.5;
/** Anything shorter is a tick, a dash or part of a symbol. */
const MIN_LENGTH = 7;

const transpose = (box: Box): Box => ({ left: box.top, right: box.bottom, top: box.left, bottom: box.right });

function joinAcross(pieces: Box[]): Box[] {
  const levels = runs(
    pieces.toSorted((a, b) => middle(a) - middle(b)),
    (_, piece, first) => middle(piece) - middle(first) <= SAME_LINE,
  );
  const joined: Box[] = [];
  for (const level of levels) {
    let open: Box | undefined;
    for (const piece of level.toSorted((a, b) => a.left - b.left)) {
      if (open && piece.left - open.right <= MAX_BREAK) open.right = Math.max(open.right, piece.right);
      else joined.push((open = boxAround([piece])));
    }
  }
  return joined.filter((stroke) => width(stroke) >= MIN_LENGTH);
}

const TYPED_RULE = /^[._\-–—─·=]{20,}$/;

/** The rows of dots or dashes that have a line to themselves, and so stand for rules. `words` are sorted by middle. */
export function findTypedRules(words: readonly Word[]): Word[] {
  return words.filter((word, index) => {
    if (!TYPED_RULE.test(word.text)) return false;
    const isBeside = (other: Word | undefined): boolean =>
      other !== undefined && Math.abs(middle(other) - middle(word)) < SAME_LINE && !TYPED_RULE.test(other.text);
    return !isBeside(words[index - 1]) && !isBeside(words[index + 1]);
  });
}

/** Joins the pieces in which lines are drawn. */
export function joinStrokes(rules: readonly Rule[]): Strokes {
  const isAcross = (rule: Rule): boolean => width(rule) >= rule.bottom - rule.top;
  const byMiddle = (a: Box, b: Box): number => middle(a) - middle(b);
  const upright = rules.filter((rule) => !isAcross(rule));
  return {
    across: joinAcross(rules.filter(isAcross)).toSorted(byMiddle),
    down: joinAcross(upright.map(transpose)).map(transpose).toSorted(byMiddle),
  };
}
