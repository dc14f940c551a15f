import { type Content, type Html, markup } from '../html.ts';

/** A bar as long as its share of the longest. The page's policy forbids style attributes, so a class gives that. */
export function bar(count: number, longest: number, content: Content = null, attributes: Content = null): Html {
  const width = Math.max(1, Math.round((100 * count) / longest));
  return markup`<span class="bar w${width}"${attributes}>${content}</span>`;
}
