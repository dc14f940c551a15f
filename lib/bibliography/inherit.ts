import type { Entry, Field } from './entry.ts';

const PARENT_FIELDS = ['xdata', 'crossref'];
const RELATION_FIELDS = [...PARENT_FIELDS, 'xref', 'entryset', 'related'];
/** Fields about the entry itself rather than the work, as BibLaTeX lists them. */
const NEVER_INHERITED =
  /^(?:ids|crossref|xdata|xref|entryset|entrysubtype|execute|label|options|presort|related\w*|shorthand\w*|sortkey)$/;
const TITLE_PARTS = /^(?:title|subtitle|titleaddon)$/;
const TITLE_VARIANTS = /^(?:short|sort|index|indexsort)title$/;
const PART_TYPES = /^(?:in(?:book|collection|proceedings|reference)|conference|bookinbook|supp\w+|article)$/;
/** A field is not inherited when the child says the same thing under one of these names. */
const BLOCKED_BY = new Map([
  ['date', ['year']],
  ['year', ['date']],
  ['month', ['date']],
  ['day', ['date']],
  ['journal', ['journaltitle']],
  ['journaltitle', ['journal']],
  ['address', ['location']],
  ['location', ['address']],
  ['school', ['institution']],
  ['institution', ['school']],
]);
/** Real chains are three long at most: chapter, volume, series of volumes. */
const MAX_CHAIN = 50;

/** The keys of the entries that supply fields to this one. */
export function parentKeys(entry: Entry): string[] {
  return keysIn(entry, PARENT_FIELDS);
}

/** The keys of the entries that an export must bring along for this one to compile the same. */
export function relatedKeys(entry: Entry): string[] {
  return keysIn(entry, RELATION_FIELDS);
}

/** The entry with its references to other entries renamed; the same object when none changes. */
export function renameRelated(entry: Entry, rename: (key: string) => string): Entry {
  const fields = entry.fields.map((field) => {
    if (!RELATION_FIELDS.includes(field.name)) return field;
    const keys = keysOf(field);
    const renamed = keys.map((key) => rename(key));
    return renamed.every((key, index) => key === keys[index]) ? field : withKeys(field, renamed);
  });
  return fields.every((field, index) => field === entry.fields[index]) ? entry : { ...entry, fields };
}

/** The entry with its parents' fields filled in. A parent that `find` does not know stays named in the result. */
export function inherit(entry: Entry, find: (key: string) => Entry | undefined): Entry {
  // An entry stands for itself while it is being resolved, which ends a cycle.
  const resolved = new Map<string, Entry>();
  const resolve = (child: Entry, depth: number): Entry => {
    const known = resolved.get(child.key);
    if (known) return known;
    if (depth > MAX_CHAIN || !child.fields.some((field) => PARENT_FIELDS.includes(field.name))) return child;
    resolved.set(child.key, child);
    const result = fillIn(child, (key) => {
      const parent = find(key);
      return parent && resolve(parent, depth + 1);
    });
    resolved.set(child.key, result);
    return result;
  };
  return resolve(entry, 0);
}

function fillIn(child: Entry, find: (key: string) => Entry | undefined): Entry {
  const result: Entry = { ...child, fields: [...child.fields] };
  const found = new Set<string>();
  for (const relation of PARENT_FIELDS) {
    for (const key of keysIn(child, [relation])) {
      const parent = find(key);
      if (!parent) continue;
      found.add(key);
      const own = new Set(result.fields.map((field) => field.name));
      const offered = relation === 'xdata' ? parent.fields : offeredFields(parent, child.type.toLowerCase(), own);
      const isWanted = ({ name }: Field): boolean =>
        !own.has(name) && !NEVER_INHERITED.test(name) && !BLOCKED_BY.get(name)?.some((other) => own.has(other));
      result.fields = result.fields.concat(offered.filter(isWanted));
      if (parent.strings) result.strings = { ...parent.strings, ...result.strings };
    }
  }
  result.fields = result.fields.flatMap((field) => {
    if (!PARENT_FIELDS.includes(field.name) || !keysOf(field).some((key) => found.has(key))) return [field];
    const missing = keysOf(field).filter((key) => !found.has(key));
    return missing.length > 0 ? [withKeys(field, missing)] : [];
  });
  return result;
}

/** The parent's fields under the names that they have in a child. */
function offeredFields(parent: Entry, childType: string, own: Set<string>): Field[] {
  const parentType = parent.type.toLowerCase();
  const prefix = containerPrefix(parentType, childType);
  // In BibTeX a child without a title, such as an @inbook that gives only a chapter, has its parent's.
  if (prefix === undefined || !own.has('title')) return parent.fields;

  const stated = new Set(parent.fields.map((field) => field.name));
  const lendsAuthor = /^(?:mv)?book$/.test(parentType) && /^(?:in|bookin|supp)book$/.test(childType);
  return parent.fields.flatMap((field) => {
    const as = (name: string): Field[] => (stated.has(name) ? [] : [{ name, value: field.value }]);
    if (field.name === 'title' && prefix === 'journal') return stated.has('journaltitle') ? [] : as('journal');
    if (TITLE_PARTS.test(field.name)) return as(prefix + field.name);
    if (field.name === 'author' && lendsAuthor) return [field, ...as('bookauthor')];
    return TITLE_VARIANTS.test(field.name) ? [] : [field];
  });
}

function containerPrefix(parentType: string, childType: string): string | undefined {
  if (parentType === childType || PART_TYPES.test(parentType)) return undefined;
  if (parentType.startsWith('mv')) return 'main';
  if (parentType === 'periodical') return 'journal';
  return PART_TYPES.test(childType) || /^(?:book|collection|proceedings|reference)$/.test(parentType)
    ? 'book'
    : undefined;
}

function keysIn(entry: Entry, names: string[]): string[] {
  return [...new Set(entry.fields.filter((field) => names.includes(field.name)).flatMap(keysOf))];
}

function keysOf({ value }: Field): string[] {
  return value
    .split(',')
    .map((key) => key.trim())
    .filter(Boolean);
}

function withKeys({ name, written }: Field, keys: string[]): Field {
  const value = keys.join(',');
  return written === undefined ? { name, value } : { name, value, written };
}
