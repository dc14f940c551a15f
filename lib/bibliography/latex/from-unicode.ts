// BibTeX counts \{ as a brace, so braces are spelled as words.
const WORDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '`': '\\textasciigrave{}',
};

/** LaTeX that prints the text. Characters that mean nothing to LaTeX stay as they are. */
export function textToLatex(text: string): string {
  return text
    .replace(/[\\{}~^`&%$#_]/g, (special) => WORDS[special] ?? `\\${special}`)
    .replace(/([-'])(?=\1)/g, '$1{}');
}
