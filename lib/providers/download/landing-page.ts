import { decodeHTMLAttribute } from 'entities/decode';
import { parseDoi } from '../../bibliography/identifiers.ts';
import type { HttpReply } from '../../net/http.ts';

export interface LandingPage {
  pdfUrl?: string;
  doi?: string;
  title?: string;
}

/** A comment, which hides its tags, or a meta tag. The bounds keep a page of unclosed tags from taking long. */
const COMMENT_OR_META = /<!--[^]*?(?:-->|$)|<meta\s((?:"[^"]{0,4000}"|'[^']{0,4000}'|[^<>"']){0,400})>/gi;
const ATTRIBUTE = /([\w-]{1,40})\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;

/** What a paper's page declares in its `citation_` tags. Anything that is not such a page declares nothing. */
export function readLandingPage({ bytes, url }: Pick<HttpReply, 'bytes' | 'url'>): LandingPage {
  const declared = declaredIn(bytes.toString());
  const [pdf, doi] = [declared.get('citation_pdf_url'), declared.get('citation_doi')];
  return {
    pdfUrl: pdf && URL.canParse(pdf, url) ? new URL(pdf, url).href : undefined,
    doi: (doi && parseDoi(doi)) || undefined,
    title: declared.get('citation_title')?.replace(/\s+/g, ' '),
  };
}

function declaredIn(html: string): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [, inside = ''] of html.matchAll(COMMENT_OR_META)) {
    const attributes = new Map(
      [...inside.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
        name.toLowerCase(),
        double ?? single ?? bare,
      ]),
    );
    const name = (attributes.get('name') ?? attributes.get('property'))?.toLowerCase();
    const content = decodeHTMLAttribute(attributes.get('content') ?? '').trim();
    if (name && content && !declared.has(name)) declared.set(name, content);
  }
  return declared;
}
