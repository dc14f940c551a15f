import { Scanner } from './scanner.ts';
import { NAME } from './syntax.ts';

export interface Header {
  start: number;
  type: string;
  /** Undefined when no delimiter follows the type. */
  closer: '}' | ')' | undefined;
}

const TYPE = new RegExp(NAME, 'y');
const AT_OR_COMMENT = /^[ \t]*%[^\n]*|@/gm;
const KEY_THEN_FIELD = /(?:[^,\n@]{0,200},)?\s*[\w-]{1,100}\s*=/y;
const LONE_KEY = /[^\s()]{0,200}(?:\)|,)/y;
const DELIMITED_HEADER = /^[ \t\uFEFF]*@[ \t]*([a-z][\w-]*)\s*([{(])\s*/gim;
const KEY_ALONE = /[^\s,{}()]{0,200}\s*(?:[,}]|\s[\w-]{1,100}\s*=)/y;

/** Whether a line begins an entry, sound or not, or a @string, @preamble or @comment. */
export function looksLikeBibtex(text: string): boolean {
  const scanner = new Scanner(text);
  for (const { 0: header, 1: type = '', 2: opener, index } of text.matchAll(DELIMITED_HEADER)) {
    scanner.at = index + header.length;
    if (/^(?:comment|preamble)$/i.test(type) || scanner.sees(KEY_THEN_FIELD)) return true;
    if (opener === '{' && scanner.sees(KEY_ALONE)) return true;
  }
  return false;
}

/**
 * Moves past the next header's opening delimiter. An @ that begins a line is taken at its word; one in the middle of
 * prose, as in an e-mail address, only if the body of an entry follows.
 */
export function nextHeader(scanner: Scanner): Header | undefined {
  scanner.take(/[ \t]*%[^\n]*/y);
  const resumedAt = scanner.at;
  for (;;) {
    AT_OR_COMMENT.lastIndex = scanner.at;
    const found = AT_OR_COMMENT.exec(scanner.text);
    if (!found) return undefined;
    scanner.at = AT_OR_COMMENT.lastIndex;
    const header = found[0] === '@' && readHeader(scanner, standsFirst(scanner.text, found.index, resumedAt));
    if (header) return header;
  }
}

function readHeader(scanner: Scanner, isFirst: boolean): Header | undefined {
  const start = scanner.at - 1;
  scanner.take(/[ \t]*/y);
  const type = scanner.take(TYPE);
  const opener = scanner.take(/\s*[{(]/y).at(-1);
  const closer = opener === '{' ? '}' : opener === '(' ? ')' : undefined;
  const isEntry = isFirst
    ? (type !== '' && (closer === '}' || (closer === ')' && scanner.sees(LONE_KEY)))) ||
      /^(?:comment|preamble)$/i.test(type) ||
      scanner.sees(KEY_THEN_FIELD)
    : closer !== undefined && /^[a-z]+$/i.test(type) && scanner.sees(KEY_THEN_FIELD);
  return isEntry ? { start, type, closer } : undefined;
}

/** Whether only spaces lie between the position and the start of its line, or the end of the previous entry. */
function standsFirst(text: string, position: number, resumedAt: number): boolean {
  let at = position;
  while (at > resumedAt && /[ \t\f\xa0\ufeff]/.test(text.charAt(at - 1))) at--;
  return at === resumedAt || text[at - 1] === '\n';
}
