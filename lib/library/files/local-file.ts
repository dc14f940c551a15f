import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { hashFile } from '../../files/hash-file.ts';
import { checkSize, fileError, type SizeLimit } from '../../files/read-file.ts';
import { KatzError } from '../../errors/katz-error.ts';
import { PDF } from '../records/sources.ts';

/** A file on this machine, about to be attached. */
export interface LocalFile {
  path: string;
  name: string;
  hash: string;
  size: number;
  mediaType: string;
}

const MEDIA_TYPES = new Map([
  ['.pdf', PDF],
  ['.epub', 'application/epub+zip'],
  ['.html', 'text/html'],
  ['.htm', 'text/html'],
  ['.xhtml', 'text/html'],
  ['.xml', 'application/xml'],
  ['.nxml', 'application/xml'],
  ['.txt', 'text/plain'],
  ['.md', 'text/markdown'],
  ['.docx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
]);

const OTHER_DOCUMENTS =
  /^\.(docx?|odt|rtf|tex|ps|eps|dvi|djvu?|mobi|azw3?|chm|pptx?|odp|xlsx?|ods|csv|png|jpe?g|gif|tiff?|svg|zip|gz|mht(ml)?)$/;

export function mediaTypeOf(name: string): string {
  return MEDIA_TYPES.get(extname(name).toLowerCase()) ?? 'application/octet-stream';
}

/** A bibliography may come from a stranger, and must not be able to pull a key or a password file into the ledger. */
export function isDocumentName(name: string): boolean {
  const extension = extname(name).toLowerCase();
  return MEDIA_TYPES.has(extension) || OTHER_DOCUMENTS.test(extension);
}

/** A PDF is known by its content too, since downloads often have names such as 2001.01234v2. */
export function examineFile(path: string, limit: SizeLimit, given?: string): LocalFile {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new KatzError('file_unreadable', `${path} is not a regular file`);
    checkSize(stats.size, path, limit);
    const mediaType = given ?? (hasPdfHeader(path) ? PDF : mediaTypeOf(path));
    return { path, name: basename(path), hash: hashFile(path), size: stats.size, mediaType };
  } catch (error) {
    throw fileError(error, path);
  }
}

export function hasPdfHeader(path: string): boolean {
  const start = Buffer.alloc(5);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.toString('latin1') === '%PDF-';
}
