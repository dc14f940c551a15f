import type { Match } from '../../library/search/matches.ts';
import { describePages } from '../core/describe-pages.ts';
import type { Style } from '../core/style.ts';

export function renderMatch(
  { field, snippet, highlights, char_offset, ...pages }: Match,
  { paint, wrap }: Style,
): string {
  let [marked, at] = ['', 0];
  for (const [start, end] of highlights) {
    marked += snippet.slice(at, start) + paint('bold', paint('red', snippet.slice(start, end)));
    at = end;
  }
  const place =
    char_offset === null ? field : [describePages(pages), `offset ${char_offset}`].filter(Boolean).join(', ');
  return wrap(`${paint('dim', `${place}:`)} ${marked}${snippet.slice(at)}`, '  ');
}
