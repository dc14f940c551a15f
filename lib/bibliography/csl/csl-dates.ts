import { isJsonObject } from '../../text/parse-json.ts';
import { type DateParts, type DateRange, FIRST_SEASON, monthIn, parseEdtf, validParts } from './dates.ts';

/** Before CSL had `season`, months 13 to 16 stood for the seasons. */
const FIRST_OLD_SEASON = 13;

export function dateFromCsl(value: unknown): DateRange | undefined {
  if (!isJsonObject(value)) return undefined;
  const parts = value['date-parts'];
  const [start = [], end] = Array.isArray(parts) ? parts.map(readParts) : [];
  if (start.length === 0) return typeof value.raw === 'string' ? readRaw(value.raw) : undefined;
  const season = Number(value.season);
  const dated = start.length === 1 && season >= 1 ? validParts([...start, FIRST_SEASON - 1 + season]) : start;
  return { start: dated, end, circa: Boolean(value.circa) };
}

export function dateToCsl({ start, end, circa }: DateRange): Record<string, unknown> {
  const withoutSeason = (parts: DateParts): DateParts => ((parts[1] ?? 0) >= FIRST_SEASON ? parts.slice(0, 1) : parts);
  const season = (start[1] ?? 0) - FIRST_SEASON + 1;
  return {
    'date-parts': [withoutSeason(start), ...(end ? [end.length === 0 ? [0] : withoutSeason(end)] : [])],
    ...(season >= 1 && { season }),
    ...(circa && { circa }),
  };
}

/** The words of a date that has no numbers to go by, such as "in press". */
export function literalDate(value: unknown): string {
  const text = isJsonObject(value) ? (value.literal ?? value.raw) : undefined;
  return typeof text === 'string' ? text : '';
}

/** CSL has no year 0: it marks the open end of a range. */
function readParts(parts: unknown): DateParts {
  const [year = 0, month = 0, day = 0] = Array.isArray(parts) ? parts.map(numberOf) : [];
  const isOldSeason = month >= FIRST_OLD_SEASON && month < FIRST_OLD_SEASON + 4;
  return year === 0 ? [] : validParts([year, isOldSeason ? month - FIRST_OLD_SEASON + FIRST_SEASON : month, day]);
}

function numberOf(part: unknown): number {
  return typeof part === 'string' || typeof part === 'number' ? Number(part) : 0;
}

function readRaw(raw: string): DateRange | undefined {
  const year = Number(/\b\d{4}\b/.exec(raw)?.[0]);
  if (!year) return undefined;
  const day = Number(/\b\d\d?\b/.exec(raw)?.[0]);
  return parseEdtf(raw.replace(/\/(?=\d\d?\b)/g, '-')) ?? { start: validParts([year, monthIn(raw), day]) };
}
