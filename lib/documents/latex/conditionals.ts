import type { TokenStream } from './token-stream.ts';
import { is, type Token, type Warn, words } from './tokens.ts';

/** These look like conditionals, but have no \fi. */
const NOT_CONDITIONALS = words('iff ifthenelse iftoggle ifbool ifdef ifdefempty ifstrequal ifstrempty iflanguage');

/** Follows \iffalse, \iftrue and the switches of \newif. Of any other conditional, both branches are kept. */
export class Conditionals {
  readonly #values = new Map([
    ['iftrue', true],
    ['iffalse', false],
  ]);
  /** For each open conditional, whether its first branch is known to be the right one. */
  readonly #open: boolean[] = [];
  readonly #stream: TokenStream;
  readonly #warn: Warn;
  #isBroken = false;

  constructor(stream: TokenStream, warn: Warn) {
    this.#stream = stream;
    this.#warn = warn;
  }

  handle(token: Token): boolean {
    const name = token.text;
    const [, switched, value] = /^(.+)(true|false)$/.exec(name) ?? [];
    if (name === 'newif') this.#values.set(this.#stream.argument()[0]?.text ?? '', false);
    else if (name === 'fi') this.#open.pop();
    else if (name === 'else') {
      if (this.#open.at(-1)) this.#skip(token);
    } else if (this.#opens(token)) {
      this.#skipOperands(name);
      this.#open.push(this.#values.get(name) === true);
      if (this.#values.get(name) === false) this.#skip(token);
    } else if (switched && this.#values.has(`if${switched}`)) this.#values.set(`if${switched}`, value === 'true');
    else return false;
    return true;
  }

  #opens({ kind, text }: Token): boolean {
    if (kind !== 'command' || !text.startsWith('if') || NOT_CONDITIONALS.has(text)) return false;
    return this.#values.has(text) || this.#stream.peek()?.kind !== 'open';
  }

  #skipOperands(name: string): void {
    if (name === 'ifx' || name === 'ifdefined') this.#stream.argument();
    if (name === 'ifx') this.#stream.argument();
    if (name !== 'ifnum' && name !== 'ifdim') return;
    for (const side of [/^[\s\d.]*[<=>]/, /^\s*-?[\d.]+(?:pt|em|cm|mm|in)?/]) {
      if (this.#stream.take(side)) continue;
      this.#stream.argument();
      if (this.#stream.peek()?.kind === 'open') this.#stream.argument();
      this.#stream.take(/^\s*[<=>]/);
    }
  }

  #skip(from: Token): void {
    if (this.#isBroken) return;
    const skipped: Token[] = [];
    let depth = 0;
    for (let token = this.#stream.next(); token; token = this.#stream.next()) {
      skipped.push(token);
      if (this.#opens(token)) depth++;
      else if (depth === 0 && is(token, 'command', 'else')) return;
      else if (is(token, 'command', 'fi') && depth-- === 0) return this.#stream.prepend([token]);
    }
    // Searching to the end again for each later one would take quadratic time.
    this.#isBroken = true;
    this.#warn(from.at, `\\${from.text} has no \\fi`);
    this.#stream.prepend(skipped);
  }
}
