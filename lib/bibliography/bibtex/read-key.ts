import type { Scanner } from './scanner.ts';

const PLAIN_KEY = /[^\s,{}()=%]+(?=,)/y;
/** A key may hold `=`, as one made from an address does, but not before a delimiter or beside a space. */
const FIELD_INSTEAD = /[\w-]+(?:\s+=|=[\s{"]|=\w+,?\s*[})]|(?<=\n[ \t]*[\w-]+)=)/y;
const FIELD_AFTER_SPACE = /\s[\w-]+\s*=\s*[{"\d]/;
/** Longer than any real key, so that a line without commas is not searched again for each entry on it. */
const KEY_LINE = /[^,\n]{0,1000}/y;

/** Reads the key after an entry's opening delimiter, as written: it may be empty, or hold spaces and braces. */
export function readKey(scanner: Scanner, closer: string): string {
  scanner.skipBlank();
  const plain = scanner.take(PLAIN_KEY);
  if (plain || scanner.sees(FIELD_INSTEAD)) return plain;

  const start = scanner.at;
  const line = scanner.take(KEY_LINE);
  const ends = [line.search(/\s%/), line.search(FIELD_AFTER_SPACE), unmatchedCloser(line, closer)];
  const key = line.slice(0, Math.min(line.length, ...ends.filter((end) => end >= 0)));
  scanner.at = start + key.length;
  return key.trim();
}

function unmatchedCloser(line: string, closer: string): number {
  const opener = closer === '}' ? '{' : '(';
  let depth = 0;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === opener) depth++;
    else if (line[at] === closer && --depth < 0) return at;
  }
  return -1;
}
