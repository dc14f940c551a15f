/** Enough for the XML declaration, doctype and comments that editors put before an SVG's root. */
const HEAD_BYTES = 4096;

const SIGNATURES: readonly [mediaType: string, start: RegExp][] = [
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftypavif/s],
  ['image/svg+xml', /^(?:\xef\xbb\xbf)?\s*(?:<[?!].*)?<svg[\s>]/s],
];

/** Judged by content and never by name, so that a manuscript cannot draw any other kind of file into the page. */
export function imageType(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  return SIGNATURES.find(([, start]) => start.test(head))?.[0];
}

/** Why a file that is no image for a browser is left out. */
export function describeUnshowable(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 4);
  if (head === '%PDF') return 'a PDF cannot be shown here';
  return /^(?:%!PS|\xc5\xd0\xd3\xc6)/.test(head) ? 'EPS cannot be shown here' : 'not an image that browsers show';
}
