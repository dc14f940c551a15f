import { compareStrings } from '../../text/compare-strings.ts';
import { isJsonObject } from '../../text/parse-json.ts';
import type { Entry, Field } from '../entry.ts';
import { textToLatex } from '../latex/from-unicode.ts';
import { latexToUnicode } from '../latex/to-unicode.ts';
import type { CslItem } from './variables.ts';

const PREFIX = 'csl-';
const JSON_FIELD = 'csl-json';

/** Plain text gets a field of its own, such as `csl-source`. Everything else shares `csl-json`. */
export function keepInFields(variables: [string, unknown][]): Field[] {
  const fields: Field[] = [];
  const structured: [string, unknown][] = [];
  for (const [variable, value] of variables.toSorted(([a], [b]) => compareStrings(a, b))) {
    const name = PREFIX + variable;
    const latex = typeof value === 'string' ? textToLatex(value) : '';
    const isPlain = /^[a-z\d_-]+$/.test(name) && name !== JSON_FIELD && latexToUnicode(latex) === value;
    if (isPlain) fields.push({ name, value: latex });
    else structured.push([variable, value]);
  }
  if (structured.length === 0) return fields;
  // Inside strings, whatever could unbalance a BibTeX value or be reflowed is escaped.
  const json = JSON.stringify(Object.fromEntries(structured)).replace(/"(?:[^"\\]+|\\.)*"/gs, (text) =>
    text.replace(/[{}%@]|(?<= ) |[^\S ]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
  return [...fields, { name: JSON_FIELD, value: json }];
}

export function keptVariables({ fields }: Entry): [string, unknown][] {
  return fields.flatMap(({ name, value }): [string, unknown][] => {
    if (name === JSON_FIELD) return Object.entries(parseObject(value));
    return name.startsWith(PREFIX) ? [[name.slice(PREFIX.length), latexToUnicode(value)]] : [];
  });
}

/** A field that was spoilt by hand must not stop an export. */
function parseObject(json: string): CslItem {
  try {
    const value: unknown = JSON.parse(json);
    return isJsonObject(value) ? value : {};
  } catch {
    return {};
  }
}
