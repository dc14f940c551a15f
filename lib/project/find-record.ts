import { KatzError } from '../errors/katz-error.ts';
import type { Snapshot } from '../ledger/snapshot.ts';
import type { Collection } from '../ledger/state/collection.ts';
import { findHolder } from '../library/find-source.ts';
import { Library } from '../library/library.ts';
import { COLLECTIONS } from './records.ts';

export interface RecordName {
  collection: Collection;
  id: string;
}

/** A record of any kind, by its id, a citation key, a unique prefix of its id, or a revision that names its commit. */
export async function findRecord(snapshot: Snapshot, typed: string): Promise<RecordName | undefined> {
  const startingWith = async (prefix: string): Promise<RecordName[]> => {
    const each = COLLECTIONS.map(async (collection) =>
      (await snapshot.idsStartingWith(collection, prefix)).map((id) => ({ collection, id })),
    );
    return (await Promise.all(each)).flat();
  };
  if (typed.trim() === '') return undefined;
  const found = await startingWith(typed.toLowerCase());
  const exact = found.filter(({ id }) => id === typed.toLowerCase());
  const source = await findHolder(new Library(snapshot), typed, { orRemoved: true }).catch(() => undefined);
  const commit = found.length === 0 && !source ? await snapshot.store.repository.objects.findCommit(typed) : undefined;
  const other = source?.id ?? commit?.oid;
  const [only, ...others] = exact.length > 0 ? exact : other ? await startingWith(other) : found;
  if (others.length === 0) return only;
  throw new KatzError('ambiguous_id', `"${typed}" is ambiguous: ${others.length + 1} records start with it`, {
    hint: 'Give more of the id',
  });
}
