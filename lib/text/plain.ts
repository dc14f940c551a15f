/** Control characters that a terminal obeys, and the marks that reorder text on screen. Tabs and line ends are safe. */
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Text that shows as written, wherever it is printed. What would act as a command appears as its escape. */
export function harmless(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** Harmless text on one line, cut to at most `limit` characters. */
export function oneLine(text: string, limit = Infinity): string {
  const line = harmless(text.replace(/[\s\u0085]+/g, ' ').trim());
  if (line.length <= limit) return line;
  return `${line.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** "1 issue", "2 issues". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** The first characters of an id or a commit, as people read and type it. */
export function short(id: string): string {
  return id.slice(0, 8);
}
