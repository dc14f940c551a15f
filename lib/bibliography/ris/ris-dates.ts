import { type DateParts, FIRST_SEASON, monthIn, validParts } from '../csl/dates.ts';

export interface RisDate {
  parts: DateParts;
  /** Whether the parts say all that the text does. */
  isExact: boolean;
}

/** RIS's own `2019/10/15/other`, and ISO's. Zotero writes "undefined" where there is no other. */
const NUMERIC = /^(\d{4})(?:[/-](\d{0,2})(?:[/-](\d{0,2}))?)?(?:\/(?:undefined|nan)?)?(?!\d)(.*)$/;
const SPELT_OUT = /^(?:\d{4} )?(?:\d\d? )?[a-z]+\.?(?: \d\d?)?(?:,? \d{4})?$/i;
const SEASONS = ['Spring', 'Summer', 'Autumn', 'Winter'];

/** Web of Science and EndNote give "OCT 15" in one tag and the year in another, which is then `knownYear`. */
export function readDate(text: string, knownYear?: number): RisDate {
  const [, year, month, day, rest = ''] = NUMERIC.exec(text) ?? [];
  if (year !== undefined && (month || monthIn(rest) === 0)) {
    const season = month ? -1 : SEASONS.indexOf(rest);
    if (season >= 0) return { parts: [Number(year), FIRST_SEASON + season], isExact: true };
    const given = [Number(year), ...[month, day].map(Number).filter(Boolean)];
    const parts = validParts([year, month, day].map(Number));
    return { parts, isExact: rest === '' && parts.length === given.length };
  }
  const found = /(?<!\d|^-)\d{4}(?!\d)/.exec(text)?.[0] ?? (monthIn(text) === 0 ? undefined : knownYear);
  const dayOfMonth = /\b\d\d?\b/.exec(text)?.[0];
  const parts = validParts([Number(found), monthIn(text), Number(dayOfMonth)]);
  return { parts, isExact: SPELT_OUT.test(text) && parts.length === (dayOfMonth === undefined ? 2 : 3) };
}

export function writeDate([year = 0, month = 0, day]: DateParts): string {
  const pad = (part: number | undefined, width = 2): string => (part ? String(part).padStart(width, '0') : '');
  const season = SEASONS[month - FIRST_SEASON];
  return season ? `${pad(year, 4)}///${season}` : `${pad(year, 4)}/${pad(month)}/${pad(day)}/`;
}
