const NUMBERS = /^\d{1,3}(?:\s*[,–−-]\s*\d{1,3})*,?$/;
const MARKS = /^(?:\d{1,4}|\p{L}{1,4}|[*∗†‡§¶]+)(?:\s*[,;–−-]\s*(?:\d{1,4}|\p{L}))*,?$/u;
/** Variables and the symbols of units are shorter than four letters, and no power follows punctuation. */
const PROSE_END = /(?:\p{Ll}{4}\)?|[\p{L})%][.,;:]|\d\.|[?!”。、，])["”’]?$/u;
const UNIT_END = /(?<!\p{L})(?:inch|foot|feet|yard|mile|\p{L}*met(?:er|re)|second|pixel|arcsec|arcmin|sigma)s?$/u;
/** Enough of the text before a superscript to hold its last word. */
export const LOOK_BACK = 24;

/**
 * A superscript as it is written in plain text. The call of a note or citation gets brackets, so that it is no part
 * of its word. An exponent stays as it is, but gets a caret after a digit, where it would read as more digits.
 */
export function raisedText(before: string, text: string, isLinked: boolean): string {
  const mark = text.trim();
  const end = before.slice(-LOOK_BACK);
  const isCall = isLinked ? MARKS.test(mark) : NUMBERS.test(mark) && PROSE_END.test(end) && !UNIT_END.test(end);
  if (isCall && !/[[(]$/.test(end)) return text.replace(mark, () => `[${mark}]`);
  return /\d$/.test(end) && /^[-−–+]?\d/.test(text) ? `^${text}` : text;
}
