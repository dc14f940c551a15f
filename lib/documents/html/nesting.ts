import { KatzError } from '../../errors/katz-error.ts';

/** The parser's work on a tag grows with its depth. This much in all takes it a fraction of a second. */
const MAX_EXTRA_WORK = 50_000_000;
/** Real pages keep their tags shallower than this on average, however long they are. */
const ORDINARY_DEPTH = 200;
const VOID = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
/** Elements whose content the HTML parser takes as text, and what ends each. */
const RAW_TEXT = new Map(['script', 'style', 'title'].map((name) => [name, new RegExp(`</${name}[\\s>]`, 'gi')]));
const MARKUP =
  /<!(?=--)[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)([^\s<>/!?]+)(?:[^<>=]+|=(?:\s*"[^"]*"|\s*'[^']*')?){0,1000}>?/g;
/** The open elements that a start tag ends. */
const ENDS = new Map([
  ...'p div h1 h2 h3 h4 h5 h6 ul ol dl table pre blockquote'.split(' ').map((name) => [name, /^p$/] as const),
  ['li', /^li$/],
  ['dd', /^d[dt]$/],
  ['dt', /^d[dt]$/],
  ['tr', /^t[rhd]$/],
  ['td', /^t[hd]$/],
  ['th', /^th$/],
  ['rt', /^r[tp]$/],
  ['rp', /^r[tp]$/],
  ['option', /^option$/],
]);

/** Refuses, in one pass, markup on which the parser would take quadratic time. */
export function checkNesting(text: string, name: string, language: 'html' | 'xml'): void {
  const isHtml = language === 'html';
  const open: string[] = [];
  const counts = new Map<string, number>();
  const count = (tag: string, change: number): string => (counts.set(tag, (counts.get(tag) ?? 0) + change), tag);
  const close = (): string => count(open.pop() ?? '', -1);
  let work = 0;

  const markup = new RegExp(MARKUP);
  for (let found = markup.exec(text); found; found = markup.exec(text)) {
    const [whole, slash, written] = found;
    if (written === undefined) continue;
    const tag = isHtml ? written.toLowerCase() : written;
    if (isHtml && !/^[a-z]/.test(tag)) continue;
    work += Math.max(0, open.length - ORDINARY_DEPTH);
    if (work > MAX_EXTRA_WORK) {
      throw new KatzError('nesting_too_deep', `${name} nests its elements ${open.length} levels deep`);
    }
    if (slash) {
      if (counts.get(tag)) while (close() !== tag);
    } else if (!whole.endsWith('/>') && !(isHtml && VOID.has(tag))) {
      while (isHtml && ENDS.get(tag)?.test(open.at(-1) ?? '')) close();
      open.push(count(tag, 1));
      const end = isHtml ? RAW_TEXT.get(tag) : undefined;
      if (!end) continue;
      end.lastIndex = markup.lastIndex;
      markup.lastIndex = end.exec(text)?.index ?? text.length;
    }
  }
}
