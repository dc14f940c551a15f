import { isDeepStrictEqual } from 'node:util';
import { generateKey } from '../citation-key.ts';
import type { Entry } from '../entry.ts';
import { keptVariables } from './kept-variables.ts';
import { mapToEntry, mapToItem } from './map-item.ts';
import type { CslItem } from './variables.ts';

export function cslFromEntry(entry: Entry): CslItem {
  const id = entry.key || generateKey(entry);
  const kept = keptVariables(entry).filter(([variable]) => variable !== 'id' && variable !== 'citation-key');
  return { id, 'citation-key': id, ...restore(mapToItem(entry), kept) };
}

/** A kept variable returns only while it agrees with the fields, so that it never undoes an edit. */
function restore(item: CslItem, kept: [string, unknown][]): CslItem {
  if (kept.length === 0) return item;
  const agrees = (candidate: CslItem, expected: CslItem): boolean =>
    isDeepStrictEqual(mapToItem(mapToEntry(candidate)), expected);
  const whole = withVariables(item, kept);
  if (agrees(whole, item)) return whole;
  const expected = mapToItem(mapToEntry(item));
  return withVariables(
    item,
    kept.filter((variable) => agrees(withVariables(item, [variable]), expected)),
  );
}

function withVariables(item: CslItem, variables: [string, unknown][]): CslItem {
  const merged = new Map([...Object.entries(item), ...variables]);
  return Object.fromEntries([...merged].filter(([, value]) => value !== null));
}
