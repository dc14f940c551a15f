import { isJsonObject } from '../../text/parse-json.ts';
import { joinNames } from '../names/join-names.ts';
import { type Name, splitNames } from '../names/split-names.ts';
import { splitParticle } from './field-values.ts';
import { plainToRich, richToPlain } from './rich-text.ts';

/** The value of a BibTeX name field. */
export function namesFromCsl(value: unknown): string {
  const names = Array.isArray(value) ? value.filter(isJsonObject).map(readName) : [];
  return joinNames(names.filter(({ family }) => family !== ''));
}

export function namesToCsl(latex: string): Record<string, string>[] {
  return splitNames(latex).map(({ family, given, particle, suffix, corporate, others }): Record<string, string> => {
    if (corporate || others) return { literal: plainToRich(family) };
    const parts = Object.entries({ family, given, 'non-dropping-particle': particle, suffix });
    return Object.fromEntries(parts.flatMap(([part, text]) => (text ? [[part, plainToRich(text)]] : [])));
  });
}

function readName(name: Record<string, unknown>): Name {
  const part = (key: string): string => (typeof name[key] === 'string' ? richToPlain(name[key]) : '');
  const literal = part('literal') || part('name');
  if (literal === 'others') return { family: literal, others: true };
  if (literal || name.isInstitution) return { family: literal || part('family'), corporate: true };
  if (!part('family')) return { family: part('given') };
  const split = splitParticle(part('family').replace(/^"(.+)"$/, '$1'));
  const particle = [part('dropping-particle'), part('non-dropping-particle'), split.particle].filter(Boolean).join(' ');
  // Mendeley gives a body as a family name of several words.
  const isBare = !part('given') && !part('suffix') && !particle;
  if (isBare && split.family.includes(' ')) return { family: split.family, corporate: true };
  return { family: split.family, given: part('given'), particle, suffix: part('suffix') };
}
