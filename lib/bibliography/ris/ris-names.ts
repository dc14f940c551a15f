import { splitParticle } from '../csl/field-values.ts';
import { plainToRich, richToPlain } from '../csl/rich-text.ts';
import { textToLatex } from '../latex/from-unicode.ts';
import { familyName, type Name, splitNames } from '../names/split-names.ts';

const SUFFIX = /^(?:[JS]n?r\.?|II|III|IV|2nd|3rd|4th)$/;
/** Embase and PubMed put initials last with no comma: "Adler D.G.", "Adler DG". */
const TRAILING_INITIALS = /^(.*\p{Ll}) ((?:\p{Lu}\.[ -]?){1,5}|\p{Lu}{1,3})$/u;
const BODY =
  /\b(?:academy|administration|agency|association|board|bureau|cent(?:er|re)s?|collaborat\w+|college|commission|committee|consortium|corporation|council|department|foundation|group|inc|institut\w*|investigators|ltd|ministry|nations|network|office|organi[sz]ation|society|team|universit\w+|of|for|and)\b|&/i;
/** Hardly anyone is named in more words than this. */
const MAX_PERSON_WORDS = 5;

/** The names in one value. There is one, unless an exporter has put the whole list on a line. */
export function readNames(value: string): Name[] {
  const text = richToPlain(value);
  const listed = text.split('; ');
  const isList = listed.every((name) => /^[^,]+,[^,]+$/.test(name));
  return (isList ? listed : [text]).map(readName).filter(({ family }) => family !== '');
}

/** A body's name ends in a comma where it could be taken for a person's, as EndNote has it. */
export function writeName(name: Name): string {
  if (name.others) return 'et al.';
  const family = plainToRich(familyName(name));
  if (name.corporate) return readName(name.family).corporate && !family.endsWith(',') ? family : `${family},`;
  if (!name.given && !name.suffix && !family.includes(' ')) return family;
  return plainToRich(
    `${familyName(name)}, ${name.given ?? ''}${name.suffix || !name.given ? `, ${name.suffix ?? ''}` : ''}`,
  );
}

function readName(text: string): Name {
  if (/^(?:et al\.?|others)$/.test(text)) return { family: 'others', others: true };
  if (/^[^,]+, ,$/.test(text)) return splitParticle(text.slice(0, -3).trim());
  if (text.endsWith(',')) return { family: text.slice(0, -1).trim(), corporate: true };
  const [family = '', second, third, ...more] = text.split(',').map((part) => part.trim());
  if (second === undefined) return readUnmarked(text);
  if (third === undefined && family !== '') return { ...splitParticle(family), given: second };
  if (more.length === 0 && family !== '' && third !== undefined) {
    if (SUFFIX.test(second) && !SUFFIX.test(third)) return { ...splitParticle(family), given: third, suffix: second };
    if (!BODY.test(text)) return { ...splitParticle(family), given: second, suffix: third };
  }
  return { family: text, corporate: true };
}

function readUnmarked(text: string): Name {
  if (!text.includes(' ')) return { family: text };
  if (BODY.test(text) || text.split(' ').length > MAX_PERSON_WORDS) return { family: text, corporate: true };
  const [, family, initials] = TRAILING_INITIALS.exec(text) ?? [];
  if (family !== undefined && initials !== undefined) {
    return { ...splitParticle(family), given: initials.replace(/\p{Lu}(?!\.)/gu, '$&. ').trim() };
  }
  const [name = { family: text }] = splitNames(textToLatex(text));
  return { ...splitParticle(familyName(name)), given: name.given, suffix: name.suffix };
}
