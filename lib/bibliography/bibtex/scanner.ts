import { MAX_NESTING } from './syntax.ts';

export const UNCLOSED = 0;
export const TOO_DEEP = -1;

const OPEN = 0x7b;
const CLOSE = 0x7d;

/** A position in BibTeX text whose line ends are \n. */
export class Scanner {
  readonly text: string;
  at = 0;
  private closers: Int32Array | undefined;
  private line = 1;
  private lineEnd: number;

  constructor(text: string) {
    this.text = text;
    this.lineEnd = text.indexOf('\n');
  }

  /** The character here, or '' at the end. */
  peek(): string {
    return this.text.charAt(this.at);
  }

  /** `pattern` must be sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  take(pattern: RegExp): string {
    if (!this.sees(pattern)) return '';
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Skips white space and % comments, and says whether there was a comment. */
  skipBlank(): boolean {
    let sawComment = false;
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code <= 0x20 || (code > 0x7f && /\s/.test(this.peek()))) this.at++;
      else if (code === 0x25) sawComment = this.take(/[^\n]*/y) !== '';
      else return sawComment;
    }
  }

  /** Where the brace at `open` closes, or UNCLOSED or TOO_DEEP. A table, so no broken entry costs a scan to the end. */
  closerOf(open: number): number {
    this.closers ??= matchBraces(this.text);
    return this.closers[open] ?? UNCLOSED;
  }

  /** Positions must be asked for in ascending order. */
  lineOf(position: number): number {
    while (this.lineEnd >= 0 && this.lineEnd < position) {
      this.line++;
      this.lineEnd = this.text.indexOf('\n', this.lineEnd + 1);
    }
    return this.line;
  }
}

function matchBraces(text: string): Int32Array {
  const closers = new Int32Array(text.length);
  const opens: number[] = [];
  // This many of the outermost open braces have had too many others open inside them.
  let tooDeep = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) tooDeep = Math.max(tooDeep, opens.push(at) - 1 - MAX_NESTING);
    else if (code === CLOSE) {
      const open = opens.pop();
      if (open === undefined) continue;
      closers[open] = opens.length < tooDeep ? TOO_DEEP : at;
      tooDeep = Math.min(tooDeep, opens.length);
    }
  }
  return closers;
}
