import { commandFor, script } from './commands.ts';
import { symbolFor } from './symbols.ts';
import { verbatimText } from './verbatim.ts';

/** Real arguments nest a few deep; beyond this, commands are ignored so that the stack stays small. */
const MAX_DEPTH = 50;
const MARKUP = /[\\{}$~`]|--|''/;
const TOKEN = /\\(?:[a-zA-Z]+|[^])?|-{1,3}|``|''|[!?]`|[^\\{}$~`'!?^_-]+|[^]/y;
const LIGATURES: Record<string, string> = {
  '--': '–',
  '---': '—',
  '``': '“',
  "''": '”',
  '`': '‘',
  '!`': '¡',
  '?`': '¿',
};

/** Plain text in NFC, for display and matching. Any string is accepted, however broken its LaTeX. */
export function latexToUnicode(latex: string): string {
  const text = MARKUP.test(latex) ? new Converter(latex).group(0) : latex;
  return text
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
    .normalize('NFC');
}

class Converter {
  private readonly source: string;
  private at = 0;
  private inMaths = false;

  constructor(source: string) {
    this.source = source;
  }

  /** Converts up to the brace that closes an argument or, at depth 0, to the end. */
  group(depth: number): string {
    let text = '';
    let open = 0;
    while (this.at < this.source.length) {
      const token = this.take(TOKEN);
      if (token === '{') open++;
      else if (token !== '}') text += this.convert(token, depth);
      else if (open-- === 0 && depth > 0) break;
    }
    return text;
  }

  private convert(token: string, depth: number): string {
    if (token[0] === '\\') return depth < MAX_DEPTH ? this.command(token.slice(1), depth) : '';
    if (token === '$') return this.dollar();
    // A tilde after a slash is a home folder in an address that nobody wrapped in \url.
    if (token === '~') return this.source[this.at - 2] === '/' ? '~' : ' ';
    if (!this.inMaths) return token.length <= 3 ? (LIGATURES[token] ?? token) : token;
    return (token === '_' || token === '^') && depth < MAX_DEPTH ? script(token, this.argument(depth)) : token;
  }

  /** Exports leave the dollars of prices unescaped, so one opens maths only where another plausibly closes it. */
  private dollar(): string {
    if (this.source[this.at] === '$') this.at++;
    if (!this.inMaths) {
      const close = this.source.indexOf('$', this.at);
      const inside = this.source.slice(this.at, close);
      const isPrice = /^ ?\d[^\\^_]*$/.test(inside) && /^\$ ?\d/.test(this.source.slice(close, close + 3));
      if (close < 0 || isPrice) return '$';
    }
    this.inMaths = !this.inMaths;
    return '';
  }

  private command(name: string, depth: number): string {
    if (name === 'url' || name === 'path' || name === 'nolinkurl' || name === 'doi') return this.verbatimArgument();
    if (name === 'verb') return this.take(/(\S)(?:(?!\1)[^])*\1?/y).slice(1, -1);
    if (name === 'char' || name === 'symbol') return this.characterCode();
    // The tabbing environment's spelling of an accent: \a'e.
    if (name === 'a') return this.command(this.take(/['`=]/y), depth);
    if (name === '(' || name === ')') {
      this.inMaths = name === '(';
      return '';
    }

    const isWord = /^[a-zA-Z]/.test(name);
    const command = commandFor(name);
    if (command) {
      if (isWord) this.take(command.arity === 0 ? /\s*/y : /\*?(?:\[[^\][]*\])?/y);
      const first = command.arity > 0 ? this.argument(depth) : '';
      return command.render(first, command.arity > 1 ? this.argument(depth) : '');
    }
    if (!isWord) return name;

    const symbol = symbolFor(name);
    // An unknown command is taken for formatting when it has an argument, and otherwise for a word: \LaTeX, \log.
    if (symbol === undefined) return this.take(/\*?(?:\[[^\][]*\])?\{(?!\})/y) ? this.group(depth + 1) : name;
    if (!this.inMaths) this.take(/\s*/y);
    else if (symbol.toLowerCase() !== symbol.toUpperCase()) this.take(/\s+(?=[\w\\])/y);
    return symbol;
  }

  private argument(depth: number): string {
    this.take(/\s*/y);
    const token = this.take(/\\(?:[a-zA-Z]+|[^])|[^}$]/uy);
    if (token === '{') return this.group(depth + 1);
    return token[0] === '\\' ? this.convert(token, depth + 1) : token;
  }

  private verbatimArgument(): string {
    if (!this.take(/\s*\{/y)) return '';
    const start = this.at;
    for (let open = 1; open > 0 && this.at < this.source.length; this.at++) {
      if (this.source[this.at] === '{') open++;
      else if (this.source[this.at] === '}') open--;
    }
    return verbatimText(this.source.slice(start, this.at).replace(/\}$/, ''));
  }

  private characterCode(): string {
    const code = this.take(/\s*(?:\{["']?[\dA-F]{1,5}\}|"[\dA-F]{1,5}|'?\d{1,5})/y);
    const point = parseInt(code.replace(/[^\dA-F]/g, ''), code.includes('"') ? 16 : code.includes("'") ? 8 : 10);
    return point >= 0x20 && (point < 0xd800 || point > 0xdfff) ? String.fromCodePoint(point) : '';
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0] ?? '';
    this.at += found.length;
    return found;
  }
}
