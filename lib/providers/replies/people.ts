import { textToLatex } from '../../bibliography/latex/from-unicode.ts';
import { displayName, familyName, splitNames } from '../../bibliography/names/split-names.ts';

export interface CslName {
  family?: string;
  given?: string;
  suffix?: string;
  literal?: string;
}

export interface Person {
  name: string;
  affiliation: string | null;
  csl: CslName;
}

const BODY =
  /\b(?:consortium|collaboration|collaborators|group|team|committee|investigators|initiative|network|project|organi[sz]ation|association|society|institute|university|council|and)\b/i;

/** From "Ada Lovelace" or "Lovelace, Ada". A list of one, or of none if there is no name. */
export function personNamed(written: string | null, affiliation: string | null = null): Person[] {
  if (!written || !/\p{L}/u.test(written)) return [];
  const [name] = BODY.test(written) ? [] : splitNames(textToLatex(written));
  if (!name || name.corporate || name.others) return bodyNamed(written, affiliation);
  const csl = nameOf(familyName(name), name.given, name.suffix);
  return [{ name: written.includes(',') ? displayName(name) : written, affiliation, csl }];
}

export function bodyNamed(name: string | null, affiliation: string | null = null): Person[] {
  return name ? [{ name, affiliation, csl: { literal: name } }] : [];
}

/** From a name that the service has split. A family name alone may be a body's. */
export function personFrom(
  { family, given, suffix }: { family: string | null; given: string | null; suffix?: string | null },
  affiliation: string | null = null,
): Person[] {
  if (!family || !given) return bodyNamed(family ?? given, affiliation);
  return [{ name: [given, family, suffix].filter(Boolean).join(' '), affiliation, csl: nameOf(family, given, suffix) }];
}

function nameOf(family: string, given?: string, suffix?: string | null): CslName {
  return { family, ...(given && { given }), ...(suffix && { suffix }) };
}
