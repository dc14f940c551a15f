import type { Entry } from './entry.ts';
import { latexToUnicode } from './latex/to-unicode.ts';

const FILE_FIELDS = ['file', 'pdf', 'local-url'];
/** Calibre separates `:path:TYPE` items with a comma. */
const CALIBRE_SEPARATOR = /(?<=:\w{1,10}), ?(?=:)/g;
const ITEM_END = /(?:\.(?:[a-z][a-z\d]{1,4}|PDF|PS|DOCX?|TXT|EPUB|HTML?|DJVU)|[^\\]:[\w ./+-]*)$/;
const ITEM_START = /^\s*(?:[:/]|~\/|[A-Za-z]\\?:[\\/]|\w+\\?:\/\/)/;
/** The colon of a drive letter or of an address, which some exporters do not escape. */
const INNER_COLON = /(?<=(?:^|:)\/?[A-Za-z]|\/[A-Z]):(?=[\\/])|(?<=(?:^|:)(?:https?|ftp|file)):(?=\/)/g;
const ACCENT = /\{\\(?:[^{}]|\{[^{}]*\})+\}|\\["'`^~=.](?:\{\\?\w\}|(?<=["'`^])\w)|\\[cvuHkr]\{\w\}/g;
/** Mendeley drops the leading slash; a path that begins like this is hardly a relative one. */
const ROOT_FOLDER = /^(?:home|Users|Volumes|media|mnt)\//;

/** One item for each attachment that the entry names, holding the paths that it may mean, best first. */
export function filePaths(entry: Entry): string[][] {
  const attachments = entry.fields
    .filter((field) => FILE_FIELDS.includes(field.name))
    .flatMap((field) => splitItems(field.value))
    .map(candidates)
    .filter((paths) => paths.length > 0);
  return [...new Map(attachments.map((paths) => [paths[0], paths])).values()];
}

/** A semicolon separates items only where one plausibly ends or begins: some exporters leave those in paths bare. */
function splitItems(value: string): string[] {
  const list = value
    .replace(/\s*\n\s*/g, ' ')
    .replaceAll('$\\backslash$', '\\')
    .replace(CALIBRE_SEPARATOR, ';');
  const items: string[] = [];
  let previous: string | undefined;
  for (const piece of splitUnescaped(list, ';')) {
    const isNew = previous === undefined || !piece.trim() || ITEM_START.test(piece) || ITEM_END.test(previous.trim());
    items.push(isNew ? piece : `${items.pop()};${piece}`);
    previous = piece.trim() ? piece : undefined;
  }
  return items.map((item) => item.trim());
}

/** An item is a path, or `description:path:type`, to which JabRef may add the address that the file came from. */
function candidates(item: string): string[] {
  const parts = splitUnescaped(item.replace(INNER_COLON, '\\:'), ':');
  const isDescribed = parts.length >= 3 || (parts.length === 2 && parts[0] === '');
  const hasOnlyType = !isDescribed && parts.length === 2 && /\.\w+:[\w/+-]+$/.test(item);
  const written = isDescribed ? describedPath(parts) : hasOnlyType ? (parts[0] ?? '') : item;
  const path = unescape(written.replace(ACCENT, latexToUnicode).replace(/\{([_&%#$~])\}/g, '$1'));
  if (/^file:\//i.test(path)) return [pathOfUrl(path)];
  if (path === '' || /^(?:[a-z][\w+.-]+:\/\/|www\.)/i.test(path)) return [];

  const paths = [path, unescape(written)];
  // Backslashes in a bare path may be Windows separators rather than escapes.
  if (!isDescribed) paths.push(written);
  else if (parts[0] === '' && /^[^:]+\//.test(path) && !/^[/.~]/.test(path)) {
    paths.splice(ROOT_FOLDER.test(path) ? 0 : paths.length, 0, `/${path}`);
  }
  if (!/^(?:[A-Za-z]:|\\)/.test(path)) paths.push(path.replaceAll('\\', '/'));
  return [...new Set(paths)];
}

/** Bare colons in the description or the path make extra parts; the path ends at the first that has an extension. */
function describedPath(parts: string[]): string {
  if (parts.length <= 3) return parts[1]?.trim() ?? '';
  const last = parts.findIndex((part, index) => index > 0 && /\.\w{1,5}$/.test(part));
  const first = parts.findIndex((part, index) => index > 0 && ITEM_START.test(part));
  return last < 0 ? (parts[1] ?? '') : parts.slice(first > 0 && first <= last ? first : 1, last + 1).join(':');
}

function pathOfUrl(url: string): string {
  const path = url.replace(/^file:(?:\/\/(?:localhost)?(?=\/|[A-Za-z]:))?/i, '').replace(/^\/(?=[A-Za-z]:)/, '');
  return path.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
}

function unescape(text: string): string {
  return text.replace(/\\([\\:;_&%#${}])/g, '$1');
}

function splitUnescaped(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === separator) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)];
}
