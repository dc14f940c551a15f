import { type Tag, find, findAll, named, rawText } from './tree.ts';

const isNeverText = named(
  'title style script noscript template svg canvas iframe object audio video nav menu dialog button input select textarea rt rp rtc',
);
const HIDING_STYLE = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden|mso-hide\s*:\s*all)/i;
const HIDING_CLASS =
  /(?:^| )(?:sr-only|(?:u-)?visually-?hidden|screen-reader-text|headerlink|mw-editsection|mw-jump-link|mw-cite-backlink|footnote-back(?:ref)?|katex-html|mathjax_preview)(?: |$)/;
const FURNITURE_ROLE =
  /(?:^| )(?:navigation|banner|contentinfo|complementary|search|menu|menubar|toolbar|dialog|alertdialog)(?: |$)/;
const FURNITURE_NAME =
  /(?:^|[ _-])(?:nav|navbar|navbox|navigation|menu|breadcrumbs?|sidebar|masthead|toolbar|pagination|toc|advert|advertisement|ads|newsletter|popup|skip-?link|(?:site|page|global)[_-]footer|(?:site|global)[_-]header|related[_-](?:articles|posts|content)|share[_-](?:buttons|links|bar|tools)|social[_-](?:share|links|icons)|(?:cookies?|consent|gdpr)[_-]*(?:banner|notice|bar|consent|law|dialog|modal))(?:$|[ _-])|(?:^| )(?:footer|cookies?|consent|gdpr|share|social|comments|comments-area|sharedaddy|catlinks|printfooter|noprint|related|modal|ad)(?: |$)/;
const NOTE = /(?:foot|end|rear|side)-?note/;
/** Furniture is the lesser part of a page. What holds more is a wrapper with a misleading name. */
const MAX_FURNITURE_SHARE = 0.5;
/** A container with less of the page's text is a teaser, or only the abstract. */
const MIN_ARTICLE_SHARE = 0.5;
const isHeading = named('h1 h2 h3 h4 h5 h6');
const isProse = named('p h1 h2 h3 h4 h5 h6 td th tr span em i b strong sup sub');

/** The words by which markup says what an element is for. */
export function labelsOf({ attributes }: Tag): string {
  return [attributes.class, attributes.role, attributes['epub:type']].filter(Boolean).join(' ').toLowerCase();
}

export function isPageBreak(tag: Tag): boolean {
  return /(?:^| )(?:doc-)?pagebreak(?: |$)/.test(`${tag.attributes['epub:type']} ${tag.attributes.role}`);
}

export function isTexScript(tag: Tag): boolean {
  return tag.name === 'script' && (tag.attributes.type ?? '').startsWith('math/tex');
}

/** Removes what a reader does not see. */
export function removeUnseen(tag: Tag): void {
  const hasTex = tag.children.some((node) => typeof node !== 'string' && isTexScript(node));
  const isTypeset = (child: Tag): boolean => hasTex && labelsOf(child).startsWith('mathjax');
  tag.children = tag.children.filter((node) => typeof node === 'string' || !(isUnseen(node) || isTypeset(node)));
  for (const node of tag.children) if (typeof node !== 'string' && node.name !== 'pre') removeUnseen(node);
}

function isUnseen(tag: Tag): boolean {
  if (isNeverText(tag)) return !isTexScript(tag);
  if (isPageBreak(tag) || tag.name === 'body' || tag.name === 'html') return false;
  const { hidden, style = '', 'aria-hidden': ariaHidden } = tag.attributes;
  const labels = labelsOf(tag);
  // Pages show a picture of a formula and hide its source, and books hide the notes that pop up.
  if (/mathml/.test(labels) || (NOTE.test(labels) && !HIDING_CLASS.test(labels))) return false;
  // LaTeXML writes out the bullet or number that the list already gives.
  if (/\bltx_tag_item\b/.test(labels) && /^(?:[•–∗·]|\d+\.)$/.test(rawText(tag).trim())) return true;
  if (tag.name === 'img') return ariaHidden === 'true';
  // An open dialog marks the whole page as hidden.
  if (ariaHidden === 'true' && !find(tag, 'p')) return true;
  return (hidden !== undefined && hidden !== 'until-found') || HIDING_STYLE.test(style) || HIDING_CLASS.test(labels);
}

/** The part of a web page that is the work itself, without the site around it. */
export function articleOf(page: Tag): Tag {
  const sizes = new Map<Tag, number>();
  removeFurniture(page, MAX_FURNITURE_SHARE * measure(page, sizes), sizes, false);
  measure(page, sizes);
  let article = page;
  for (const isContainer of [isMain, isArticle]) {
    const least = MIN_ARTICLE_SHARE * (sizes.get(article) ?? 0);
    const large = findAll(article, isContainer).filter((tag) => (sizes.get(tag) ?? 0) >= least);
    const count = findAll(article, isContainer).length;
    const only = isContainer === isMain && count === 1 ? find(article, isMain) : undefined;
    article = (only && find(only, 'p') ? only : large[0]) ?? article;
  }
  const title = find(article, 'h1') ? undefined : findAll(page, 'h1').at(-1);
  return title ? { ...article, children: [title, ...article.children] } : article;
}

function isMain(tag: Tag): boolean {
  return tag.name === 'main' || tag.attributes.role === 'main';
}

function isArticle(tag: Tag): boolean {
  return tag.name === 'article' || tag.attributes.role === 'article';
}

/** How much text each element holds outside links. */
function measure(tag: Tag, sizes: Map<Tag, number>): number {
  let size = 0;
  for (const node of tag.children) size += typeof node === 'string' ? node.trim().length : measure(node, sizes);
  if (tag.name === 'a' && tag.attributes.href !== undefined) size = 0;
  sizes.set(tag, size);
  return size;
}

function removeFurniture(tag: Tag, most: number, sizes: Map<Tag, number>, isInArticle: boolean): void {
  tag.children = tag.children.filter((node) => {
    if (typeof node === 'string' || node.name === 'pre' || node.name === 'math') return true;
    if ((sizes.get(node) ?? 0) <= most && isFurniture(node, isInArticle) && !find(node, isMain)) return false;
    removeFurniture(node, most, sizes, isInArticle || isMain(node) || isArticle(node) || isFloat(node));
    return true;
  });
}

function isFloat(tag: Tag): boolean {
  return tag.name === 'figure' || tag.name === 'blockquote' || tag.name === 'section';
}

function isFurniture(tag: Tag, isInArticle: boolean): boolean {
  const labels = labelsOf(tag);
  if (NOTE.test(labels) || isMain(tag) || tag.name === 'body' || tag.name === 'html') return false;
  if (tag.name === 'form' || FURNITURE_ROLE.test(tag.attributes.role ?? '')) return true;
  if (!isInArticle && (tag.name === 'footer' || tag.name === 'aside')) return true;
  if (!isInArticle && tag.name === 'header') return !holdsTitle(tag);
  if (isProse(tag) || isArticle(tag)) return false;
  // The id of a section is made from its heading, which may be about menus or consent.
  const isSection = tag.name === 'section' || /\bsection\b/.test(labels);
  const id = isSection && find(tag, isHeading) ? '' : (tag.attributes.id ?? '');
  return FURNITURE_NAME.test(`${labels} ${id.toLowerCase()}`) && !holdsTitle(tag);
}

/** A site's name is a link to its home page; a work's title is not. */
function holdsTitle(tag: Tag): boolean {
  const heading = find(tag, 'h1');
  return heading !== undefined && rawText(find(heading, 'a')).trim() !== rawText(heading).trim();
}
