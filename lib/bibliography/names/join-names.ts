import { textToLatex } from '../latex/from-unicode.ts';
import { familyName, type Name } from './split-names.ts';

/** What would be read as the end of a name, or of a part of one. */
const SEPARATOR = /[,=]|(?:^|\s)and(?:\s|$)|^others$|et\sal\.?$|^[JS]n?r\.?$|^(?:II|III|IV)$/i;

/** The value of an `author` or `editor` field. A capitalised particle is read back as part of the family name. */
export function joinNames(names: readonly Name[]): string {
  return names.map(writeName).join(' and ');
}

function writeName(name: Name): string {
  if (name.others) return 'others';
  if (name.corporate) return `{${textToLatex(name.family)}}`;
  const family = writeFamily(name);
  const given = name.given ? writePart(name.given) : '{}';
  if (name.suffix) return `${family}, ${textToLatex(name.suffix).replace(/^.*(?:,|\band\b).*$/is, '{$&}')}, ${given}`;
  // Without a comma, the first of several words would be a given name, the last might be a suffix, and braces would
  // make a corporate name.
  const needsComma = /[\s{]/.test(name.particle ? writePart(name.family) : family);
  return name.given || needsComma ? `${family}, ${given}` : family;
}

function writeFamily({ family, particle }: Name): string {
  const hasLowerCaseWord = family
    .split(/\s+/)
    .slice(0, -1)
    .some((word) => !/^[A-Z]/.test(word) && word !== word.toUpperCase());
  const latex = hasLowerCaseWord ? `{${textToLatex(family)}}` : writePart(family);
  return particle ? familyName({ family: latex, particle: writePart(particle) }) : latex;
}

function writePart(text: string): string {
  return SEPARATOR.test(text) ? `{${textToLatex(text)}}` : textToLatex(text);
}
