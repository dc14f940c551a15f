import { readKey } from './read-key.ts';
import { Scanner } from './scanner.ts';
import { MAX_NESTING, nameFault, runsIntoNextEntry, typeFault, valueFault } from './syntax.ts';

// Stored entries may come from anyone. Each function returns sound text untouched, and other text as near as it can.

export function writableType(type: string): string {
  return typeFault(type) ? 'misc' : type;
}

export function writableName(name: string): string {
  if (!nameFault(name)) return name;
  return Array.from(name, (character) => (nameFault(character) ? '-' : character)).join('') || 'unnamed';
}

/** A key that BibTeX dislikes but the reader gives back, such as one with a space, stays as the user wrote it. */
export function writableKey(key: string, hasFields: boolean): string {
  if (/^[\w:./+-]*$/.test(key)) return key;
  const isReadBack =
    !key.includes('\r') && !valueFault(key) && readKey(new Scanner(`${key},\n${hasFields ? '' : '}'}`), '}') === key;
  return isReadBack ? key : key.replace(/[\s\x00-\x1f,{}()=%]/g, '_');
}

export function writableValue(value: string, isVerbatim = false): string {
  const text = value.includes('\r') ? value.replace(/\r\n?/g, '\n') : value;
  const balanced = valueFault(text) ? balance(text, isVerbatim) : text;
  return runsIntoNextEntry(balanced) ? balanced.replaceAll('\n@', '\n @') : balanced;
}

/** Spells out the braces that have no partner, and drops the pairs that lie too deep. */
function balance(text: string, isVerbatim: boolean): string {
  const pieces = text.split(/(\\?[{}])/);
  const [left, right] = isVerbatim ? ['%7B', '%7D'] : ['\\textbraceleft ', '\\textbraceright '];
  const opens: number[] = [];
  pieces.forEach((piece, index) => {
    if (piece.endsWith('{')) opens.push(index);
    else if (piece.endsWith('}')) {
      const open = opens.pop();
      if (open === undefined) pieces[index] = right;
      else if (opens.length >= MAX_NESTING) pieces[open] = pieces[index] = '';
    }
  });
  for (const open of opens) pieces[open] = left;
  return pieces.join('');
}
