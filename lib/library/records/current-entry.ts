import type { Entry, Field } from '../../bibliography/entry.ts';
import { winner } from '../../ledger/state/register.ts';
import type { SourceState } from './source-state.ts';

/** A source's entry: what was added, with gaps filled from any concurrent addition, and then the edits. */
export function currentEntry(source: SourceState): Entry | undefined {
  const [base, ...others] = source.bases.map(({ value }) => value).toReversed();
  if (!base) return undefined;
  let entry = others.reduce(withGapsFilled, base);
  if (source.type || source.key || source.fields || source.fieldOrder) {
    entry = {
      type: winner(source.type ?? []) ?? entry.type,
      key: winner(source.key ?? []) ?? entry.key,
      fields: editedFields(entry.fields, source),
      ...((entry.strings || source.strings) && { strings: { ...entry.strings, ...source.strings } }),
    };
  }
  return entry;
}

/** Adds the fields that an entry lacks. They lose their macros, which are the other entry's. */
export function withGapsFilled(entry: Entry, other: Entry): Entry {
  const names = new Set(entry.fields.map(({ name }) => name));
  const missing = other.fields.filter(({ name }) => !names.has(name)).map(({ name, value }) => ({ name, value }));
  return missing.length > 0 ? { ...entry, fields: [...entry.fields, ...missing] } : entry;
}

/** Every key that names the source, its own first. */
export function keysOf(source: SourceState, entry: Entry): string[] {
  const concurrent = source.key ? [] : source.bases.map(({ value }) => value.key);
  return [...new Set([entry.key, ...concurrent, ...(source.aliases ?? [])])];
}

function editedFields(fields: readonly Field[], source: SourceState): Field[] {
  const edits = new Map(Object.entries(source.fields ?? {}).map(([name, register]) => [name, winner(register)]));
  const names = new Set([...(source.fieldOrder ?? []), ...fields.map(({ name }) => name), ...edits.keys()]);
  return [...names].flatMap((name) =>
    edits.has(name) ? (edits.get(name) ?? []) : fields.filter((f) => f.name === name),
  );
}
