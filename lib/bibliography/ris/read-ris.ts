import type { Bibliography } from '../entry.ts';
import { entryFromRis } from './entry-from-ris.ts';
import { splitRecords } from './split-records.ts';

/** Whether a `TY` line is followed by another tag. Databases put a header of any length before it. */
export function looksLikeRis(text: string): boolean {
  return /^[ \t\uFEFF]*TY[ \t\xa0]*[-–—].*[\r\n]\s*[A-Z][A-Z\d][ \t\xa0]*[-–—]/m.test(text);
}

export function readRis(text: string): Bibliography {
  const { entries, asides, problems }: Bibliography = { entries: [], asides: [], problems: [] };
  for (const { line, tags, isClosed } of splitRecords(text)) {
    const entry = entryFromRis(tags);
    const key = entry.key || null;
    const remark = (fault: string): void => {
      problems.push({ line, key, message: `${key ? `record "${key}"` : 'a record'} ${fault}`, lost: false });
    };
    entries.push({ entry, line });
    if (!tags.has('TY')) remark('has no "TY" line, and was read as a generic work');
    if (!isClosed) remark('has no "ER" line, and may have been cut short');
  }
  return { entries, asides, problems };
}
