import type { Pages } from '../../documents/document.ts';

export function describePages({ page_start: first, page_end: last }: Pages): string {
  return first === null ? '' : first === last ? `p. ${first}` : `pp. ${first}–${last}`;
}
