/** Parts shorter than this are often syllables that happen to be words too. */
const MIN_PART = 4;
const PREFIX = /^(?:self|well|non|half|cross|long|short|high|low|two|three)$/;

/** A line that ends in a hyphen, as it is written before the next. The text's other words tell if the hyphen is real. */
export function withoutBreak(line: string, next: string, words: ReadonlySet<string>): string {
  const word = line.slice(line.lastIndexOf(' ') + 1);
  const head = /\p{L}*\p{Ll}(?=-$)/u.exec(word.slice(-40))?.[0].toLowerCase();
  const tail = /^\p{Ll}+/u.exec(next)?.[0];
  if (!head || !tail || /[/@]|-./.test(word) || words.has(`${head}-${tail}`)) return line;
  if (words.has(head + tail)) return line.slice(0, -1);
  if (/^(?:and|or) /.test(next)) return `${line} `;
  const isCompound = [head, tail].every((part) => part.length >= MIN_PART && words.has(part));
  return isCompound || head.length === 1 || PREFIX.test(head) ? line : line.slice(0, -1);
}
