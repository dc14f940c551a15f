import { isOneGroup, splitOutsideBraces } from '../latex/braces.ts';
import { latexToUnicode } from '../latex/to-unicode.ts';

/** A person or a body, in Unicode. */
export interface Name {
  family: string;
  given?: string;
  particle?: string;
  suffix?: string;
  corporate?: true;
  /** Stands for the people that the list leaves out. */
  others?: true;
}

const AND = / and(?= |$)/iy;
const COMMA = /,/y;
/** The space in `Fran\c cois` or `Gro\ss e` only ends a command. */
const WORD_BREAK = /~|(?<!\\(?:[a-zA-Z]|ss|aa|AA|ae|AE|oe|OE|relax|["'`^~=.])) /y;
const ET_AL = /(?:^|,? )\{?et[ ~]al\.?\}?$/;
const SUFFIX = /^\{?(?:[JS]n?r\.?|II|III|IV)\}?$/;
const EXTENDED_PART = /^"?(family|given|prefix|suffix) ?= ?(.*?)"?$/i;
/** Quotes protect a comma in BibLaTeX's extended form: `"family=Smith, Sons"`. */
const QUOTED_PART = /(^|, ?)"(\w+ ?=)([^"]*)"/g;
const CJK = /^[\u3005\u3040-\u30fa\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff ]+$/;

/** The names in an `author` or `editor` field. */
export function splitNames(latex: string): Name[] {
  const list = latex.replace(/\s+/g, ' ').trim();
  const listed = list.replace(ET_AL, '');
  const names = splitOutsideBraces(listed, AND)
    .map((written) => readName(written.trim()))
    .filter((name) => name.family !== '');
  return listed === list ? names : [...names, { family: 'others', others: true }];
}

/** With its particle: "van der Berg". */
export function familyName({ particle, family }: Name): string {
  if (!particle) return family;
  return /['’-]$/.test(particle) ? particle + family : `${particle} ${family}`;
}

/** As it is spoken: "Martin Luther King Jr.". */
export function displayName(name: Name): string {
  if (name.others) return 'et al.';
  if (name.given && CJK.test(name.family + name.given)) return name.family + name.given;
  return [name.given, familyName(name), name.suffix].filter(Boolean).join(' ');
}

function readName(written: string): Name {
  if (written === 'others') return { family: 'others', others: true };
  if (isOneGroup(written)) return { family: latexToUnicode(written), corporate: true };
  const extended = written.includes('=') ? readExtended(written) : undefined;
  if (extended) return extended;

  const [first = '', second, ...rest] = commaParts(written).filter(Boolean);
  const words = splitOutsideBraces(first, WORD_BREAK).filter(Boolean);
  if (second === undefined) return readGivenFirst(words, '');
  const third = rest.join(', ');
  if (!third && words.length > 1 && /^[JS]r\.?$/.test(second)) return readGivenFirst(words, second);
  if (!third) return person(words, second, '');
  // BibTeX wants "King, Jr., Martin", but catalogues write "King, Martin, Jr.".
  return SUFFIX.test(third) && !SUFFIX.test(second) ? person(words, second, third) : person(words, third, second);
}

function readGivenFirst(words: string[], suffix: string): Name {
  const last = words.at(-1) ?? '';
  if (!suffix && words.length > 2 && SUFFIX.test(last)) return readGivenFirst(words.slice(0, -1), last);
  if (words.length === 2 && CJK.test(words.join(''))) return person(words.slice(0, 1), last, suffix);
  const start = words.findIndex((word, index) => index === words.length - 1 || startsInLowerCase(word));
  return person(words.slice(start), words.slice(0, start).join(' '), suffix);
}

/** The particle runs to the last word in lower case, but always leaves one word for the family. */
function person(familyWords: string[], given: string, suffix: string): Name {
  const end = familyWords.slice(0, -1).findLastIndex(startsInLowerCase) + 1;
  return fromParts(familyWords.slice(end).join(' '), given, familyWords.slice(0, end).join(' '), suffix);
}

function readExtended(written: string): Name | undefined {
  const parts = new Map<string, string>();
  for (const part of commaParts(written.replace(QUOTED_PART, '$1$2{$3}'))) {
    const [, label, value = ''] = EXTENDED_PART.exec(part) ?? [];
    if (label) parts.set(label.toLowerCase(), value);
  }
  if (!parts.has('family') && !parts.has('given')) return undefined;
  return fromParts(parts.get('family') ?? '', parts.get('given'), parts.get('prefix'), parts.get('suffix'));
}

function fromParts(familyLatex: string, ...others: (string | undefined)[]): Name {
  const family = latexToUnicode(familyLatex);
  const [given = '', particle, suffix] = others.map((part) => part && latexToUnicode(part));
  const name: Name = { family: family || given };
  if (family && given) name.given = given;
  if (particle) name.particle = particle;
  if (suffix) name.suffix = suffix;
  return name;
}

function commaParts(written: string): string[] {
  return splitOutsideBraces(written, COMMA).map((part) => part.trim());
}

/** Braces hide a word's case from BibTeX, unless they hold an accent: `{\'e}`. */
function startsInLowerCase(word: string): boolean {
  if (/^(?:[A-Z]|\{[^\\])/.test(word)) return false;
  for (const character of latexToUnicode(word)) {
    if (character !== character.toLowerCase()) return false;
    if (character !== character.toUpperCase()) return true;
  }
  return false;
}
