/** Real values nest a few deep; the limit protects whatever walks them later. */
export const MAX_NESTING = 100;

/** The characters of an entry type, a field name or a macro name, for use in a pattern. */
export const NAME = '[^\\s\\x00-\\x1f"#%(),={}@]+';

const WHOLE_NAME = new RegExp(`^${NAME}$`);
const HEADER_AT_MARGIN = /\n@[a-zA-Z]+ ?[{(]/;
const FIELD_START = /,\s*[\w-]+\s*=/;

/** Why BibTeX would not accept this as a key, or undefined. */
export function keyFault(key: string): string | undefined {
  if (key === '') return 'is empty';
  const odd = /[\s\x00-\x1f,{}]|^%|=(?=")/.exec(key)?.[0];
  return odd && `contains ${describeCharacter(odd)}`;
}

/** Why this cannot name a field or an entry type, or undefined. */
export function nameFault(name: string): string | undefined {
  if (WHOLE_NAME.test(name)) return undefined;
  const odd = Array.from(name).find((character) => !WHOLE_NAME.test(character));
  return odd === undefined ? 'is empty' : `contains ${describeCharacter(odd)}`;
}

/** Like `nameFault`, but also refuses the words that BibTeX keeps for itself, which a field may well use. */
export function typeFault(type: string): string | undefined {
  return /^(?:string|preamble|comment)$/i.test(type) ? 'is reserved by BibTeX' : nameFault(type);
}

/** Why this cannot stand between a field's braces, or undefined. BibTeX counts `\{` as a brace too. */
export function valueFault(value: string): string | undefined {
  let depth = 0;
  for (let at = 0; at < value.length; at++) {
    const character = value[at];
    if (character === '{' && ++depth > MAX_NESTING) return `has braces nested more than ${MAX_NESTING} deep`;
    if (character === '}' && --depth < 0) return 'has a closing brace that nothing opened';
  }
  return depth > 0 ? 'has an unclosed brace' : undefined;
}

/** Whether the text has a field, or the end of one, in it: a sign that its own closing brace is missing. */
export function holdsFieldSyntax(value: string): boolean {
  return FIELD_START.test(value) || /\n[ \t]*$/.test(value) || value.endsWith('}');
}

/** Whether a value runs through the end of its entry into the next, as opposed to quoting an entry in a note. */
export function runsIntoNextEntry(value: string): boolean {
  const header = value.includes('\n@') ? value.search(HEADER_AT_MARGIN) : -1;
  if (header < 0) return false;
  const before = value.slice(0, header).trimEnd();
  return /[})]$/.test(before) && (FIELD_START.test(before) || /\n[ \t]*.$/.test(before));
}

function describeCharacter(character: string): string {
  if (/\s/.test(character)) return 'white space';
  return character < ' ' ? 'a control character' : `"${character}"`;
}
