import { isUtf8 } from 'node:buffer';
import { KatzError } from '../errors/katz-error.ts';

export interface DecodedText {
  utf8: Buffer;
  encoding: string;
  /** The bytes did not settle the encoding, so the user should be told. */
  guessed: boolean;
}

// The patterns below read bytes as Latin-1, one character each.
const SIGNATURES: [RegExp, string][] = [
  [/^%PDF-\d/, 'a PDF'],
  [/^PK(?:\x03\x04|\x05\x06)/, 'a zip archive (such as .docx or .odt)'],
  [/^\xd0\xcf\x11\xe0/, 'an old Microsoft Office document'],
  [/^\x1f\x8b/, 'a gzip archive'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
];
const BYTE_ORDER_MARKS: [string, string][] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];
const HIGH_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;
/** UTF-8 for Latin letters, Greek, punctuation and the BOM, which Windows-1252 hardly ever spells by accident. */
const SURELY_UTF8 = /^[\xc2-\xc5\xce\xcf\xe2\xef]./;
const WESTERN_PUNCTUATION = /[\x85\x91-\x97\xa0\xab\xbb]/g;
/** Western words rarely have four accented letters in a row. A Shift-JIS character may end in an ASCII byte. */
const FOREIGN_RUN = /(?:[\x81-\x9f][\x40-\x7e]|[\x80-\xff]){4,64}/g;
/** 0x80 to 0x9F, which TextDecoder reads as Latin-1 in some versions of Node. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Enough of a file to tell what kind it is. */
const SAMPLE_BYTES = 8192;
/** A tenth of random bytes are controls; text has next to none. */
const MAX_CONTROL_SHARE = 0.03;
/** A short text may hold a few controls pasted from a PDF. */
const HARMLESS_CONTROLS = 3;
/** Other scripts have most of their high bytes in runs, and Western text almost none. */
const MAX_FOREIGN_SHARE = 0.25;
const ENCODING_HINT =
  'Name its encoding with --encoding (such as shift_jis, gbk or windows-1251), or save it as UTF-8.';

/** Turns a user's file into UTF-8. Valid UTF-8 is returned untouched, so offsets into it are offsets into the file. */
export function decodeText(bytes: Buffer, name: string, encoding?: string): DecodedText {
  const head = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const kind = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (kind) throw binaryFile(name, kind);

  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  const known = encoding === undefined ? (marked ?? unmarkedUtf16(head)) : resolveLabel(encoding, marked);
  const utf8 = known === undefined ? bytes : transcode(bytes, name, known);
  refuseControls(utf8, name);
  return known !== undefined || isUtf8(bytes)
    ? { utf8, encoding: known ?? 'utf-8', guessed: false }
    : guessLegacy(bytes.toString('latin1'), name);
}

/** The text of a user's file, without a byte-order mark. */
export function decodeToString(bytes: Buffer, name: string, encoding?: string): string {
  return decodeText(bytes, name, encoding)
    .utf8.toString()
    .replace(/^\uFEFF/, '');
}

function resolveLabel(label: string, marked: string | undefined): string {
  const wide = /^utf-?(16|32)(le|be)?$/.exec(label.trim().toLowerCase());
  if (wide) return `utf-${wide[1]}${wide[2] ?? marked?.slice(-2) ?? 'le'}`;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new KatzError('invalid_encoding', `"${label}" is not a known encoding`, { hint: ENCODING_HINT });
  }
}

/** Latin script in UTF-16 has a NUL in most pairs of bytes; other scripts have one beside each space. */
function unmarkedUtf16(head: string): string | undefined {
  if (!head.includes('\0')) return undefined;
  const pairs = head.match(/../gs) ?? [];
  const spaces = countMatches(head, /[ \n]/g);
  const fits = (high: 0 | 1): boolean => {
    const narrow = pairs.filter((pair) => pair[high] === '\0' && pair !== '\0\0');
    const wideSpaces = countMatches(narrow.join(''), /[ \n]/g);
    return narrow.length > pairs.length / 2 || wideSpaces > Math.max(1, spaces / 2);
  };
  return fits(1) ? 'utf-16le' : fits(0) ? 'utf-16be' : undefined;
}

function transcode(bytes: Buffer, name: string, encoding: string): Buffer {
  if (encoding === 'utf-8' && isUtf8(bytes)) return bytes;
  if (encoding === 'windows-1252')
    return Buffer.from(bytes.toString('latin1').replace(/[\x80-\x9f]/g, fromWindows1252));
  const isUtf32 = encoding.startsWith('utf-32');
  const text = isUtf32 ? fromUtf32(bytes, encoding) : new TextDecoder(encoding).decode(bytes);
  const damage = text.indexOf('\uFFFD');
  if (damage >= 0 && !holdsReplacementCharacter(bytes, encoding)) {
    const message = `${name}:${lineOf(text, damage)}: the text is not valid ${encoding}`;
    throw new KatzError('invalid_encoding', message, { hint: ENCODING_HINT });
  }
  return Buffer.from(text);
}

/** Whether U+FFFD in the decoded text was in the file, and is not the decoder's mark of damage. */
function holdsReplacementCharacter(bytes: Buffer, encoding: string): boolean {
  if (encoding.startsWith('utf-32')) return bytes.includes(encoding === 'utf-32le' ? 'fdff0000' : '0000fffd', 0, 'hex');
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function fromUtf32(bytes: Buffer, encoding: string): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    const isScalar = point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);
    if (at > 0 || point !== 0xfeff) text += isScalar ? String.fromCodePoint(point) : '\uFFFD';
  }
  return bytes.length % 4 === 0 ? text : `${text}\uFFFD`;
}

function guessLegacy(latin1: string, name: string): DecodedText {
  const strays = latin1.replace(HIGH_CHARACTER, (found) => (found.length === 1 ? found : ''));
  refuseForeignCodePage(strays.replace(WESTERN_PUNCTUATION, ''), name);

  // Windows-1252 can spell valid UTF-8 by accident, as in «é» with no-break spaces, so the majority decides.
  const isMostlyUtf8 = countMatches(latin1, HIGH_CHARACTER) >= 2 * countMatches(strays, /[\x80-\xff]/g);
  let encoding = 'windows-1252';
  const text = latin1.replace(HIGH_CHARACTER, (found) => {
    if (found.length === 1 || !(isMostlyUtf8 || SURELY_UTF8.test(found))) return found.replace(/./g, fromWindows1252);
    encoding = 'utf-8+windows-1252';
    return Buffer.from(found, 'latin1').toString();
  });
  return { utf8: Buffer.from(text), encoding, guessed: true };
}

function refuseForeignCodePage(strays: string, name: string): void {
  // A run of one or two bytes repeated is a rule or a row of bullets, not a word.
  const runs = [...strays.matchAll(FOREIGN_RUN)].filter(([run]) => new Set(run).size > 2);
  const inRuns = runs.reduce((sum, [run]) => sum + run.length, 0);
  if (!runs[0] || inRuns < MAX_FOREIGN_SHARE * countMatches(strays, /[\x80-\xff]/g)) return;
  const message = `${name}:${lineOf(strays, runs[0].index)}: the text is neither UTF-8 nor Windows-1252`;
  throw new KatzError('invalid_encoding', message, { hint: ENCODING_HINT });
}

function refuseControls(bytes: Buffer, name: string): void {
  if (bytes.includes(0)) throw binaryFile(name, 'binary data (it holds NUL bytes)');
  const head = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const controls = countMatches(head, /[\x01-\x08\x0e-\x1a\x1c-\x1f]/g);
  if (controls > Math.max(HARMLESS_CONTROLS, MAX_CONTROL_SHARE * head.length)) {
    throw binaryFile(name, 'binary data (it holds many control bytes)');
  }
}

function binaryFile(name: string, kind: string): KatzError {
  return new KatzError('binary_file', `${name} looks like ${kind}, not text`, {
    hint: 'Convert it to text first, or check that this is the file you meant.',
  });
}

function fromWindows1252(byte: string): string {
  return WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
}

function lineOf(text: string, index: number): number {
  return countMatches(text.slice(0, index), /\r\n?|\n/g) + 1;
}

function countMatches(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
