import { fieldOf, type Entry } from './entry.ts';
import { latexToUnicode } from './latex/to-unicode.ts';
import { isVerbatimField, verbatimText } from './latex/verbatim.ts';
import { splitNames, type Name } from './names/split-names.ts';

/** What a reader wants to know of an entry, in Unicode. */
export interface Description {
  title: string;
  subtitle: string | null;
  authors: Name[];
  editors: Name[];
  year: string | null;
  container: string | null;
}

const CONTAINER_FIELDS = ['journal', 'journaltitle', 'booktitle', 'maintitle', 'eventtitle', 'shortjournal'];

/** Looks at the entry's own fields only; pass it through `inherit` first to include its parents'. */
export function describeEntry(entry: Entry): Description {
  return {
    title: titleOf(entry),
    subtitle: plainField(entry, 'subtitle') ?? null,
    authors: splitNames(fieldOf(entry, 'author') ?? ''),
    editors: splitNames(fieldOf(entry, 'editor') ?? ''),
    year: yearOf(entry),
    container: containerOf(entry),
  };
}

/** Empty when the entry has no title. */
export function titleOf(entry: Entry): string {
  return plainField(entry, 'title') ?? '';
}

/** The first year of a range. A year that is no number, such as "in press", is given as written. */
export function yearOf(entry: Entry): string | null {
  const year = plainField(entry, 'year');
  const inYear = year?.match(/(?<!\d)\d{4}(?!\d)/);
  const inDate = fieldOf(entry, 'date')?.match(/(?:^-|(?<!\d))\d{4}(?!\d)|^\d{1,3}$/);
  return (inYear ?? inDate)?.[0].replace(/^(-?)0+(?=\d)/, '$1') ?? year ?? null;
}

export function containerOf(entry: Entry): string | null {
  for (const name of CONTAINER_FIELDS) {
    const container = plainField(entry, name);
    if (container) return container;
  }
  return null;
}

/** A field as plain text; undefined when it is absent or blank. */
export function plainField(entry: Entry, name: string): string | undefined {
  const value = fieldOf(entry, name);
  if (value === undefined) return undefined;
  return (isVerbatimField(name) ? verbatimText(value) : latexToUnicode(value)) || undefined;
}
