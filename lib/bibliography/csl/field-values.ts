import { filePaths } from '../file-field.ts';
import { parseDoi } from '../identifiers.ts';
import { textToLatex } from '../latex/from-unicode.ts';
import { latexToUnicode } from '../latex/to-unicode.ts';
import { isVerbatimField, verbatimText } from '../latex/verbatim.ts';
import type { Name } from '../names/split-names.ts';
import { latexToRich, richToLatex, richToPlain, tidy } from './rich-text.ts';

/** Text from RIS or CSL-JSON as the value of a BibTeX field. Empty when there is nothing to keep. */
export function toFieldValue(name: string, text: string): string {
  if (name === 'pages') return pageRange(richToPlain(text)).map(textToLatex).join('--');
  if (!isVerbatimField(name)) return richToLatex(text);
  // A brace could unbalance the entry, and a backslash would be read as an escape.
  const address = tidy(text).replace(/[{}\\]|\$(?=[<>])/g, encodeURIComponent);
  return name === 'doi' ? bareDoi(address) : address;
}

/** The value of a BibTeX field as text for RIS or CSL-JSON. `render` decides what becomes of italics and the like. */
export function fromFieldValue(name: string, value: string, render = latexToRich): string {
  if (name === 'doi') return bareDoi(tidy(verbatimText(value)));
  if (name === 'pages') return pageRange(tidy(render(value))).join('-');
  return tidy(isVerbatimField(name) ? verbatimText(value) : render(value));
}

/** Keywords are parted by semicolons if there are any, since MeSH terms hold commas. */
export function splitKeywords(text: string): string[] {
  return text
    .split(text.includes(';') ? ';' : ',')
    .map((keyword) => keyword.trim())
    .filter(Boolean);
}

/** "van der Berg" as a particle and a family name. */
export function splitParticle(family: string): Pick<Name, 'family' | 'particle'> {
  const [, particle, rest] = /^((?:\p{Ll}\S* )+)(\S.*)$/u.exec(family) ?? [];
  return particle === undefined || rest === undefined ? { family } : { family: rest, particle: particle.trim() };
}

/** A `file` field in JabRef's dialect. */
export function toFileField(paths: readonly string[]): string {
  const escaped = paths.map((path) =>
    tidy(path)
      .replace(/[\\:;]/g, '\\$&')
      .replace(/[{}]/g, encodeURIComponent),
  );
  return escaped.map((path) => `:${path}:${/\.pdf$/i.test(path) ? 'PDF' : ''}`).join(';');
}

export function fromFileField(value: string): string[] {
  const files = filePaths({ type: 'misc', key: '', fields: [{ name: 'file', value }] });
  return files.flatMap((candidates) => candidates.slice(0, 1));
}

/** The address, when a value such as `howpublished = {\url{…}}` holds nothing else. */
export function addressIn(value: string): string | undefined {
  return /^https?:\/\/\S+$/.exec(latexToUnicode(value))?.[0];
}

function pageRange(text: string): string[] {
  return text
    .split(/[-‐‑–—−]/)
    .map((page) => page.trim())
    .filter(Boolean);
}

/** Without a resolver's address, in the case that it was written in. */
function bareDoi(text: string): string {
  const doi = parseDoi(text);
  if (doi === undefined || /[{}\\%]/.test(doi)) return text;
  const written = text.slice(-doi.length);
  return written.toLowerCase() === doi ? written : doi;
}
