import type { Entry } from '../../bibliography/entry.ts';

/** An entry that has one of a group says that thing already. */
const GROUPS = [
  ['year', 'month', 'day', 'date'],
  ['journal', 'journaltitle', 'booktitle', 'crossref'],
  ['address', 'location'],
  ['school', 'institution'],
  ['archiveprefix', 'eprinttype'],
  ['number', 'issue'],
];

/** An entry with the fields that it lacks taken from a service's. Undefined if it lacks none. */
export function withServiceFields(own: Entry, found: Entry): Entry | undefined {
  const has = (name: string): boolean => own.fields.some((field) => field.name === name && field.value.trim() !== '');
  const missing = found.fields.filter(
    ({ name }) => !(GROUPS.find((group) => group.includes(name)) ?? [name]).some(has),
  );
  if (missing.length === 0) return undefined;
  const kept = own.fields.filter(({ name }) => !missing.some((field) => field.name === name));
  // A stub that had only an identifier has no type worth keeping.
  return {
    ...own,
    type: own.type.toLowerCase() === 'misc' && !has('title') ? found.type : own.type,
    fields: [...kept, ...missing],
  };
}
