import type { Word } from '../page.ts';
import { accented, ACCENTS, UNSPACED } from './characters.ts';
import type { Glyph } from './read-glyphs.ts';

/** In ems. Kerning and tracking stay below it, and the thinnest space between words is above. */
const WORD_GAP = 0.19;
/** In ems. Justified Chinese and Japanese spread their glyphs this far with no space meant. */
const UNSPACED_GAP = 0.6;
/** In ems. Superscripts and subscripts shift less than this, and the next line more. */
const MAX_SHIFT = 0.62;
/** A superscript is at most this share of the size around it. */
const SCRIPT_SIZE = 0.86;
const ASCENT = 0.78;
const LETTER = /[\p{L}\p{N}]/u;

export function formWords(drawn: readonly Glyph[]): Word[] {
  const words: Word[] = [];
  let pending: Glyph[] = [];
  for (const glyph of placeAccents(drawn)) {
    const last = pending[pending.length - 1];
    if (last !== undefined && isOverprint(last, glyph)) continue;
    if (last !== undefined && startsWord(last, glyph)) {
      words.push(wordOf(pending, last));
      pending = [];
    }
    pending.push(glyph);
  }
  if (pending[0] !== undefined) words.push(wordOf(pending, pending[0]));
  return withoutShadows(words);
}

/** The letters of a ligature share one box too, but they also share a run. */
function isOverprint(last: Glyph, glyph: Glyph): boolean {
  return (
    last.run !== glyph.run &&
    last.text === glyph.text &&
    Math.abs(last.left - glyph.left) < glyph.run.size * 0.1 &&
    Math.abs(last.run.baseline - glyph.run.baseline) < glyph.run.size * 0.1
  );
}

/** Text is drawn twice to fake bold type or a shadow. */
function withoutShadows(words: Word[]): Word[] {
  const seen = new Map<number, Word>();
  return words.filter((word) => {
    const place = Math.round(word.baseline / 3) * 4096 + Math.round(word.left / 3);
    if (seen.get(place)?.text === word.text) return false;
    seen.set(place, word);
    return true;
  });
}

function startsWord(last: Glyph, glyph: Glyph): boolean {
  const size = Math.max(last.run.size, glyph.run.size);
  if (last.run !== glyph.run) {
    const isStacked = !glyph.spaced && Math.abs(glyph.left - last.left) < size * 0.1;
    if (Math.abs(last.run.baseline - glyph.run.baseline) > size * MAX_SHIFT || (isStacked && size > 20)) return true;
    if (size > 2.2 * Math.min(last.run.size, glyph.run.size)) return true;
  }
  const gap = Math.max(glyph.left - last.right, last.left - glyph.right) / size;
  if (!glyph.spaced && gap <= WORD_GAP) return false;
  return gap > UNSPACED_GAP || !(UNSPACED.test(last.text) && UNSPACED.test(glyph.text));
}

function wordOf(glyphs: readonly Glyph[], fallback: Glyph): Word {
  let main = glyphs[0] ?? fallback;
  let { left, right } = main;
  let text = '';
  let raised = 0;
  for (const glyph of glyphs) {
    if (glyph.run !== main.run) {
      if (main.run.size < glyph.run.size * SCRIPT_SIZE) {
        if (main.run.baseline < glyph.run.baseline - glyph.run.size * 0.15) raised = text.length;
        main = glyph;
      } else if (glyph.run.size >= main.run.size * SCRIPT_SIZE && !LETTER.test(text)) main = glyph;
    }
    text += glyph.text;
    if (glyph.left < left) left = glyph.left;
    if (glyph.right > right) right = glyph.right;
  }
  const { font, size, baseline, headingLevel } = main.run;
  const top = baseline - size * ASCENT;
  return { text, left, right, top, bottom: top + size, baseline, size, bold: font.bold, font, raised, headingLevel };
}

/** How many glyphs away from its letter an accent may be drawn. */
const ACCENT_REACH = [1, -1, 2, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12];

function placeAccents(glyphs: readonly Glyph[]): Glyph[] {
  return glyphs.filter((glyph, index) => {
    const mark = glyph.text > ']' && (glyph.text < 'a' || glyph.text > 'z') ? ACCENTS.get(glyph.text) : undefined;
    if (mark === undefined) return true;
    const middle = (glyph.left + glyph.right) / 2;
    const offset = ACCENT_REACH.find((step) => {
      const other = glyphs[index + step];
      if (other === undefined || other.left > middle || other.right < middle) return false;
      return /^[\p{Lu}\p{Ll}]/u.test(other.text) && Math.abs(other.run.baseline - glyph.run.baseline) < other.run.size;
    });
    const letter = offset === undefined ? undefined : glyphs[index + offset];
    if (letter === undefined) return true;
    letter.text = accented(letter.text, mark);
    const next = glyphs[index + 1];
    const previous = glyphs[index - 1];
    // pdfium takes the step to and from an accent for a space.
    if (next !== undefined) next.spaced = previous === undefined || next.left - previous.right > next.run.size * 0.12;
    return false;
  });
}
