/** The item keys and citation keys of an exclusion list: one on a line, with # before a comment. */
export function readExcludes(text: string): Set<string> {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/(^|\s)#.*/, '').trim());
  return new Set(lines.filter(Boolean).map((line) => line.replace(/^@/, '')));
}
