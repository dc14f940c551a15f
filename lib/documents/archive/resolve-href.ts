import { posix } from 'node:path';
import { unescape } from 'node:querystring';

/** The path in an archive that a link in the entry `from` names. */
export function resolveHref(from: string, href: string): string {
  return posix.resolve('/', posix.dirname(from), unescape(href.split('#')[0] ?? '')).slice(1);
}
