import { readValue, type Fault, type Value } from './read-value.ts';
import type { Scanner } from './scanner.ts';
import { holdsFieldSyntax, NAME } from './syntax.ts';

export interface Assignment {
  written: string;
  value: Value;
  lacksComma: boolean;
}

/** Scopus and Web of Science put spaces in field names. */
const FIELD_NAME = new RegExp(`${NAME}(?:[ \\xa0]${NAME}){0,4}(?=\\s*=)`, 'y');
const MORE_FIELDS = /\s*,\s*[\w-]+\s*=/y;
/** Enough of the offending text to find it by. */
const EXCERPT = /[^\n]{1,20}/uy;

/** Reads `name = value` pairs up to and including the delimiter that closes an entry or a @string. */
export function readFields(scanner: Scanner, closer: string): Assignment[] | Fault {
  const fields: Assignment[] = [];
  for (;;) {
    let hasComma = false;
    for (scanner.skipBlank(); scanner.peek() === ','; scanner.skipBlank()) {
      scanner.at++;
      hasComma = true;
    }
    if (scanner.peek() === closer) {
      scanner.at++;
      return scanner.sees(MORE_FIELDS) ? { fault: `has a stray "${closer}" ${after(fields)}` } : fields;
    }

    const name = scanner.take(FIELD_NAME);
    // Without a comma, words before the name are more likely the rest of a value that lacks its braces.
    const isSpaced = name.includes(' ') || name.includes('\xa0');
    if (!name || (isSpaced && !hasComma)) {
      scanner.at -= name.length;
      return { fault: diagnose(scanner, fields, hasComma) };
    }
    const written = isSpaced ? name.replace(/\s/g, '-') : name;
    scanner.skipBlank();
    scanner.at++;
    scanner.skipBlank();
    const value = readValue(scanner);
    if ('fault' in value) return { fault: `${value.fault} in "${written}"` };
    fields.push({ written, value, lacksComma: !hasComma && fields.length > 0 });
  }
}

function diagnose(scanner: Scanner, fields: Assignment[], hasComma: boolean): string {
  if (scanner.peek() !== '@' && scanner.peek() !== '') {
    return `has unexpected text ${after(fields)}: ${JSON.stringify(scanner.take(EXCERPT))}`;
  }
  // A value that lacks a closing brace takes the entry's, and so seems to be the last field of an unclosed entry.
  const last = fields.at(-1);
  const tookCloser = last && !hasComma && holdsFieldSyntax(last.value.parts.at(-1)?.text ?? '');
  return tookCloser ? `has an unclosed brace in "${last.written}"` : `is not closed ${after(fields)}`;
}

function after(fields: Assignment[]): string {
  const last = fields.at(-1);
  return last ? `after "${last.written}"` : 'before its first field';
}
