/** The pieces between separators that stand outside all braces. `separator` must be sticky. */
export function splitOutsideBraces(latex: string, separator: RegExp): string[] {
  const pieces: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < latex.length; at++) {
    const character = latex[at];
    if (character === '{') depth++;
    else if (character === '}') depth = Math.max(0, depth - 1);
    else if (depth === 0 && latex[at - 1] !== '\\') {
      separator.lastIndex = at;
      if (!separator.test(latex)) continue;
      pieces.push(latex.slice(start, at));
      start = separator.lastIndex;
      at = start - 1;
    }
  }
  pieces.push(latex.slice(start));
  return pieces;
}

/** Whether one pair of braces encloses everything. */
export function isOneGroup(latex: string): boolean {
  if (latex[0] !== '{') return false;
  let depth = 0;
  for (let at = 0; at < latex.length; at++) {
    if (latex[at] === '{') depth++;
    else if (latex[at] === '}' && --depth === 0) return at === latex.length - 1;
  }
  return false;
}
