import { extname } from 'node:path';
import { KatzError } from '../errors/katz-error.ts';

export type DocumentKind = 'pdf' | 'epub' | 'docx' | 'html' | 'jats' | 'markdown' | 'text';

const BY_EXTENSION: Record<string, DocumentKind | undefined> = {
  '.pdf': 'pdf',
  '.epub': 'epub',
  '.docx': 'docx',
  '.html': 'html',
  '.htm': 'html',
  '.xhtml': 'html',
  '.nxml': 'jats',
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.qmd': 'markdown',
  '.rmd': 'markdown',
  '.txt': 'text',
  '.text': 'text',
};
const FULL_NAMES = { pdf: 'a PDF', epub: 'an EPUB', docx: 'a Word document' };
/** Readers accept this much junk before a PDF's header. */
const PDF_HEADER_WITHIN = 1024;
const SAMPLE_BYTES = 4096;
const PROLOGUE = String.raw`^(?:\xef\xbb\xbf)?\s*(?:<\?[^>]*>\s*|<!--[^>]*-->\s*)*`;
const HTML = new RegExp(String.raw`${PROLOGUE}<(?:!doctype html|html|head|body|meta|title|script)\b`, 'i');
const JATS = new RegExp(String.raw`${PROLOGUE}<(?:!DOCTYPE\s+)?(?:article|pmc-articleset)[\s>]`);

export function kindByName(name: string): DocumentKind | undefined {
  return BY_EXTENSION[extname(name).toLowerCase()];
}

export function looksLikeJats(start: Buffer): boolean {
  return JATS.test(start.toString('latin1', 0, SAMPLE_BYTES));
}

/** What a file is, by its content where that tells. One that is not what its name promises is refused. */
export async function kindOf(bytes: Buffer, name: string): Promise<DocumentKind> {
  const named = kindByName(name);
  const start = bytes.toString('latin1', 0, SAMPLE_BYTES);
  if (bytes.length === 0) throw new KatzError('empty_file', `${name} is empty`);
  if (start.startsWith('%PDF-') || (named === 'pdf' && start.slice(0, PDF_HEADER_WITHIN).includes('%PDF-')))
    return 'pdf';
  if (start.startsWith('PK\x03\x04')) {
    const kind =
      (await import('./archive/zip-kind.ts')).zipKind(bytes) ??
      (named === 'epub' || named === 'docx' ? named : undefined);
    if (kind) return kind;
    throw new KatzError('unsupported_document', `${name} is a zip archive, but neither an EPUB nor a Word document`);
  }
  if (named === 'pdf' || named === 'epub' || named === 'docx') throw impostor(name, FULL_NAMES[named], start);
  if (named) return named;
  if (looksLikeJats(bytes)) return 'jats';
  if (HTML.test(start)) return 'html';
  if (extname(name).toLowerCase() === '.xml')
    throw new KatzError('unsupported_document', `${name} is XML, but not a JATS article`);
  return 'text';
}

function impostor(name: string, promised: string, start: string): KatzError {
  if (HTML.test(start) || /<html[\s>]/i.test(start)) {
    return new KatzError('damaged_document', `${name} is an HTML page, not ${promised}`, {
      hint: 'A sign-in or error page was probably saved in its place. Download it again',
    });
  }
  if (start.startsWith('version https://git-lfs')) {
    return new KatzError('damaged_document', `${name} is a Git LFS pointer`, {
      hint: 'Run "git lfs pull" to fetch the file itself',
    });
  }
  if (start.startsWith('\xd0\xcf\x11\xe0')) {
    return new KatzError('encrypted_document', `${name} has a password, or is in Word's old format`, {
      hint: 'Save it as a plain .docx',
    });
  }
  return new KatzError('damaged_document', `${name} is not ${promised}: it does not start like one`);
}
