import { isUtf8 } from 'node:buffer';
import { decodeToString } from '../../text/decode.ts';

/** Saved pages often have long scripts ahead of the declaration. */
const HEAD_BYTES = 65_536;
const DECLARATION = /<\?xml\s[^<>]*?encoding\s*=\s*["']([\w:.-]+)|<meta\s[^<>]*?charset\s*=\s*(?:["']\s*)?([\w:.-]+)/i;

/** The text of HTML or XML: by its byte-order mark, else by what it declares, else like plain text. */
export function decodeMarkup(bytes: Buffer, name: string): string {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const isMarked = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(head);
  const declared = isMarked ? undefined : declaredEncoding(head);
  // Legacy text is next to never valid UTF-8, so such a file was saved anew and kept its old declaration.
  if (declared === undefined || (isUtf8(bytes) && declared !== 'iso-2022-jp')) return decodeToString(bytes, name);
  if (declared === 'windows-1252') return decodeToString(bytes, name, declared);
  if (!declared.startsWith('utf-')) return new TextDecoder(declared).decode(bytes);
  return decodeToString(bytes, name);
}

function declaredEncoding(head: string): string | undefined {
  const found = DECLARATION.exec(head.replace(/<!--.*?(?:-->|$)/gs, ''));
  try {
    return found ? new TextDecoder(found[1] ?? found[2]).encoding : undefined;
  } catch {
    return undefined;
  }
}
