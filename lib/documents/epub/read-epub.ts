import { KatzError } from '../../errors/katz-error.ts';
import { resolveHref } from '../archive/resolve-href.ts';
import { Zip, damaged } from '../archive/zip.ts';
import type { ReadOptions, Reading } from '../block.ts';
import { type Metadata, metadataOf } from '../html/declared.ts';
import { decodeMarkup } from '../html/decode-markup.ts';
import { Flow, markReferences } from '../html/flow.ts';
import { removeUnseen } from '../html/furniture.ts';
import { writeHtml } from '../html/html-blocks.ts';
import { parseHtml, parseXml } from '../html/parse-markup.ts';
import { type Tag, attributeOf, find, findAll, rawText } from '../html/tree.ts';

export function readEpub(bytes: Buffer, options: ReadOptions): Reading {
  const { name } = options;
  const zip = new Zip(bytes, options);
  const packagePath = find(readXml(zip, 'META-INF/container.xml', name), 'rootfile')?.attributes['full-path'];
  const path = resolveHref('', packagePath ?? '');
  const book = readXml(zip, path, name);
  if (!book) throw damaged(name, 'it has no package document, which lists the chapters');
  const chapters = spineOf(book, path);
  refuseDrm(zip, chapters, name);

  const flow = new Flow();
  const contents = find(find(book, 'guide'), ({ attributes }) => attributes.type === 'toc')?.attributes.href;
  const contentsPath = contents && resolveHref(path, contents);
  const missing = chapters.filter(
    (chapter) => !writeChapter(zip.read(chapter), `${name}: ${chapter}`, flow, chapter === contentsPath),
  );
  if (missing.length === chapters.length) throw damaged(name, 'it holds none of its chapters');
  const warnings = missing.map((chapter) => `The chapter ${chapter} is missing from the archive`);
  return { blocks: flow.blocks, ...describe(find(book, 'metadata')), ...(warnings.length > 0 && { warnings }) };
}

function writeChapter(bytes: Buffer | undefined, name: string, flow: Flow, holdsContents: boolean): boolean {
  if (!bytes) return false;
  const page = parseHtml(decodeMarkup(bytes, name), name);
  removeUnseen(page);
  // The guide may point into a file that holds chapters too.
  if (holdsContents && isMostlyLinks(page)) return true;
  const start = flow.blocks.length;
  writeHtml(page, flow);
  for (const block of markReferences(flow.blocks.splice(start))) flow.blocks.push(block);
  return true;
}

function isMostlyLinks(page: Tag): boolean {
  const letters = (tags: Tag[]): number => tags.map(rawText).join('').replace(/\P{L}/gu, '').length;
  return 2 * letters(findAll(page, ({ name, attributes }) => name === 'a' && 'href' in attributes)) > letters([page]);
}

function readXml(zip: Zip, path: string, name: string): Tag | undefined {
  const bytes = zip.read(path);
  return bytes && parseXml(bytes, `${name}: ${path}`);
}

function spineOf(book: Tag, path: string): string[] {
  const items = new Map(findAll(book, 'item').map(({ attributes }) => [attributes.id, attributes]));
  const paths = findAll(book, 'itemref').flatMap(({ attributes }) => {
    const { href, properties = '', 'media-type': type = 'html' } = items.get(attributes.idref) ?? {};
    const isText = /html|dtbook|oeb1|\/xml/.test(type) && !properties.split(/\s+/).includes('nav');
    return href && isText ? [resolveHref(path, href)] : [];
  });
  return [...new Set(paths)];
}

/** Obfuscated fonts are listed in the same file, so only an encrypted chapter counts. */
function refuseDrm(zip: Zip, chapters: string[], name: string): void {
  const references = findAll(readXml(zip, 'META-INF/encryption.xml', name), 'CipherReference');
  const encrypted = new Set(references.map(({ attributes }) => resolveHref('', attributes.URI ?? '')));
  if (!chapters.some((chapter) => encrypted.has(chapter))) return;
  throw new KatzError('encrypted_document', `${name} is protected by DRM`, { hint: 'Use a copy without DRM.' });
}

function describe(metadata: Tag | undefined): Metadata {
  const roles = new Map(
    findAll(metadata, 'meta')
      .filter(({ attributes }) => attributes.property === 'role')
      .map((tag) => [tag.attributes.refines, rawText(tag).trim()]),
  );
  const isAuthor = (tag: Tag): boolean =>
    (attributeOf(tag, 'role') ?? roles.get(`#${tag.attributes.id}`) ?? 'aut') === 'aut';
  const dates = findAll(metadata, 'date').filter((tag) => !/modif|conver/.test(attributeOf(tag, 'event') ?? ''));
  return metadataOf({
    titles: findAll(metadata, 'title').map(rawText),
    authors: findAll(metadata, 'creator').filter(isAuthor).map(rawText),
    dates: dates.map(rawText),
    identifiers: findAll(metadata, 'identifier').map(rawText),
  });
}
