import type { Entry } from '../../bibliography/entry.ts';
import { fieldOf } from '../../bibliography/entry.ts';
import { conflictIn, registerAt, type Conflict, type Register, type Registers } from '../../ledger/state/register.ts';
import { proseConflicts } from './prose.ts';
import type { SourceState } from './source-state.ts';

export function sourceConflicts(source: SourceState, id: string): Conflict[] {
  if (!source.activity) return [];
  const removal = conflictIn(source.activity, 'presence', `git katz restore ${id} (or: git katz rm ${id})`);
  if (source.isRemoved) return removal;
  const edit = (name: string): string => `git katz bib edit ${id} --field ${safe(name)} --value <value>`;
  const each = <T>(
    registers: Registers<T> | undefined,
    find: (register: Register<T>, name: string) => Conflict[],
  ): Conflict[] => Object.entries(registers ?? {}).flatMap(([name, register]) => find(register, name));
  return [
    ...removal,
    ...conflictIn(source.key ?? ofBases(source, ({ key }) => key), 'key', edit('key')),
    ...conflictIn(source.type ?? ofBases(source, ({ type }) => type.toLowerCase()), 'type', edit('entry_type')),
    ...each(source.fields, (register, name) =>
      conflictIn(register, `field ${name}`, edit(name), (field) => field?.value ?? null),
    ),
    ...addedDifferently(source).flatMap(([name, register]) => conflictIn(register, `field ${name}`, edit(name))),
    ...conflictIn(source.status ?? [], 'status', `git katz state set ${id} <status>`, ({ status }) => status),
    ...conflictIn(source.priority ?? [], 'priority', `git katz state set-priority ${id} <number>`),
    ...proseConflicts(source.notes, 'notes', `git katz notes set ${id} --file <file>`),
    ...each(source.links, (register, name) => {
      const [type = '', target] = name.split(/ (?=\S+$)/);
      return conflictIn(
        register,
        `link ${name}`,
        `git katz link add ${id} ${target} --type ${safe(type)} (or: link remove)`,
      );
    }),
    ...each(source.tags, (register, tag) =>
      conflictIn(register, `tag ${tag}`, `git katz tag add ${id} ${safe(tag)} (or: tag remove)`),
    ),
  ];
}

function ofBases({ bases }: SourceState, part: (entry: Entry) => string | undefined): Register<string> {
  return bases.flatMap((write) => {
    const value = part(write.value);
    return value === undefined ? [] : { ...write, value };
  });
}

/** The fields that concurrent additions disagree on, in more than braces, case and spacing, and that nobody has edited. */
function addedDifferently(source: SourceState): [string, Register<string>][] {
  if (source.bases.length < 2) return [];
  const names = new Set(source.bases.flatMap(({ value }) => value.fields.map(({ name }) => name)));
  return [...names]
    .filter((name) => registerAt(source.fields ?? {}, name).length === 0)
    .map((name): [string, Register<string>] => [name, ofBases(source, (entry) => fieldOf(entry, name))])
    .filter(([, writes]) => new Set(writes.map(({ value }) => value.replace(/[\s{}]/g, '').toLowerCase())).size > 1);
}

/** A stranger's word must not end up in a command that the user will paste into a shell. */
function safe(word: string): string {
  return /^\w[\w.:-]*$/.test(word) ? word : '<name>';
}
