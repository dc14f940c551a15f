import { titleOf, yearOf } from '../../bibliography/describe.ts';
import { parentKeys } from '../../bibliography/inherit.ts';
import type { Collection } from '../../ledger/state/collection.ts';
import { winner, winners, type Conflict } from '../../ledger/state/register.ts';
import { compareStrings } from '../../text/compare-strings.ts';
import { isReadable, PDF } from '../files/media-types.ts';
import { currentEntry } from './current-entry.ts';
import { ENTRY_EVENTS } from './entry-events.ts';
import { READING_EVENTS } from './reading-events.ts';
import { SOURCE_ID, type Status } from './shapes.ts';
import { sourceConflicts } from './source-conflicts.ts';
import type { SourceState } from './source-state.ts';
import { tagsOf } from './tags.ts';
import { collectionsOf, isDeletedInZotero, isExport, itemKeyOf, type ZoteroLink } from './zotero-link.ts';

/** What lists need of a source. What is empty or false is absent. */
export interface SourceRow {
  id: string;
  key: string;
  title: string;
  year: string | null;
  /** When it was added, in milliseconds, and its place among those added with it. */
  time: number;
  position: number;
  status?: Status;
  reason?: string;
  priority?: number;
  tags?: string[];
  links?: [type: string, target: string][];
  hasPdf?: true;
  /** The hashes of the attachments whose text can be extracted. */
  documents?: string[];
  /** The keys of the entries that it inherits from, when it lacks a title or a year. */
  parents?: string[];
  /** Its key in Zotero, and the collections that it is in there. */
  itemKey?: string;
  collections?: string[];
  isExported?: true;
  isDeletedInZotero?: true;
  mergedInto?: string;
  isRemoved?: true;
}

export const sources: Collection<SourceState, SourceRow> = {
  name: 'source',
  folder: 'sources',
  layout: 'many',
  ids: SOURCE_ID,
  events: [...ENTRY_EVENTS, ...READING_EVENTS],
  initial: () => ({ bases: [] }),
  summarise(source, id) {
    const entry = currentEntry(source);
    if (!entry || !source.added) return undefined;
    const [title, year] = [titleOf(entry), yearOf(entry)];
    const { at, position } = source.added;
    const { status, reason } = winner(source.status ?? []) ?? {};
    return {
      id,
      key: entry.key,
      title,
      year,
      time: Date.parse(at) || 0,
      position,
      status,
      reason: reason ?? undefined,
      priority: winner(source.priority ?? []) ?? undefined,
      tags: (source.tags ?? source.zotero) && nonEmpty(tagsOf(source)),
      links: source.links && winners(source.links).map(({ type, target }) => [type, target]),
      hasPdf: winners(source.attachments ?? {}).some(({ media_type }) => media_type === PDF) || undefined,
      documents:
        source.attachments &&
        nonEmpty(winners(source.attachments).flatMap((file) => (isReadable(file) ? file.hash : []))),
      parents: title && year ? undefined : nonEmpty(parentKeys(entry)),
      ...(source.zotero && zoteroFacts(winners(source.zotero))),
      mergedInto: winner(source.mergedInto ?? []),
      isRemoved: source.isRemoved || undefined,
    };
  },
  conflicts: sourceConflicts,
  conflictsAmong: keyConflicts,
};

/** In the order in which they were added. Of two that took one key, the earlier has it. */
export function byAge(a: Pick<SourceRow, 'id' | 'time' | 'position'>, b: typeof a): number {
  return a.time - b.time || a.position - b.position || compareStrings(a.id, b.id);
}

function zoteroFacts(links: readonly ZoteroLink[]): Partial<SourceRow> {
  return {
    itemKey: itemKeyOf(links),
    collections: nonEmpty(collectionsOf(links)),
    isExported: links.some(({ origin }) => isExport(origin)) || undefined,
    isDeletedInZotero: isDeletedInZotero(links) || undefined,
  };
}

function keyConflicts(rows: readonly SourceRow[]): (Conflict & { id: string })[] {
  const [firsts, holders] = [new Map<string, SourceRow>(), new Map<string, SourceRow[]>()];
  for (const row of rows) {
    if (row.isRemoved || row.mergedInto) continue;
    const key = row.key.toLowerCase();
    const first = firsts.get(key);
    if (first) holders.set(key, [...(holders.get(key) ?? [first]), row]);
    else firsts.set(key, row);
  }
  const claim = ({ id, title, time }: SourceRow): Conflict['values'][number] => {
    return { value: `${id} (${title})`, event: '', at: new Date(time).toISOString(), author: '' };
  };
  return [...holders.values()].flatMap((all) => {
    const [first, ...later] = all.sort(byAge);
    return later.map((row) => ({
      id: row.id,
      subject: `key ${row.key}`,
      values: [first ?? row, row].map(claim),
      settle: `git katz bib edit ${row.id} --field key --value <key> (or: git katz merge ${first?.id} ${row.id})`,
    }));
  });
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
