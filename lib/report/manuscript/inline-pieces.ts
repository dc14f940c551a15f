import type { Token } from 'markdown-it';
import { type Html, markup } from '../html.ts';
import { startOf } from './inline-positions.ts';
import { type Piece, tag } from './pieces.ts';
import type { Excerpt } from './source-lines.ts';

const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:)/i;
/** Longer than this, an image's address is embedded data rather than a name. */
const ADDRESS_LIMIT = 100;

/** The pieces for the children of a token whose content lies at `base` in the excerpt. */
export function inlinePieces({ children, content: source }: Token, excerpt: Excerpt, base = 0): Piece[] {
  const tokens = children ?? [];
  const paired = pairedTags(tokens);
  const openLinks: boolean[] = [];
  return tokens.flatMap((token): Piece | Piece[] => {
    const start = base + startOf(token);
    const copy = (skip = 0): Piece[] => excerpt.copy(token.content, start + skip);
    const span = (kind: string): Piece[] => wrap(markup`<span class="${kind}">`, copy(), markup`</span>`);
    switch (token.type) {
      case 'text':
        return copy();
      case 'text_special':
        return excerpt.substitute(token.content, { start, end: start + token.markup.length });
      case 'softbreak':
        return excerpt.copy('\n', start);
      case 'hardbreak':
        return tag(markup`<br>`);
      case 'code_inline':
        return wrap(markup`<code>`, copy(codeIndent(token, source)), markup`</code>`);
      case 'inline-maths':
        return span('maths');
      case 'display-maths':
        return span('maths display');
      case 'citation':
        return span('citation');
      case 'script': {
        const name = token.content.startsWith('^') ? 'sup' : 'sub';
        return wrap(markup`<${name}>`, excerpt.copy(token.content.slice(1, -1), start + 1), markup`</${name}>`);
      }
      case 'comment':
      case 'attributes':
        return [];
      case 'harmless_tag':
        if (tagName(token) === 'br') return tag(markup`<br>`);
        return paired.has(token) ? tag(markup`<${isClosing(token) ? '/' : ''}${tagName(token)}>`) : copy();
      case 'image': {
        const address = String(token.attrGet('src')).slice(0, ADDRESS_LIMIT);
        const caption = inlinePieces(token, excerpt, start + '!['.length);
        return wrap(markup`<span class="image" data-source="${address}">`, caption, markup`</span>`);
      }
      case 'link_open': {
        const address = String(token.attrGet('href'));
        const isSafe = SAFE_ADDRESS.test(address);
        openLinks.push(isSafe);
        return isSafe ? { kind: 'link-open', html: markup`<a href="${address}" rel="noreferrer">` } : [];
      }
      case 'link_close':
        return openLinks.pop() ? { kind: 'link-close', html: markup`</a>` } : [];
      default:
        return tag(markup`<${token.nesting < 0 ? '/' : ''}${token.tag}>`);
    }
  });
}

export function wrap(open: Html, pieces: readonly Piece[], close: Html): Piece[] {
  return [tag(open), ...pieces, tag(close)];
}

/** How far a code span's content is from its start: past the backticks, and a space if the parser dropped one. */
function codeIndent(token: Token, source: string): number {
  const unpadded = token.markup + token.content + token.markup;
  const written = source.slice(startOf(token), startOf(token) + unpadded.length).replaceAll('\n', ' ');
  return token.markup.length + (written === unpadded ? 0 : 1);
}

/** The tags that open and close properly. Any other is shown as text, so that it cannot restyle the rest of the page. */
function pairedTags(tokens: readonly Token[]): Set<Token> {
  const paired = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.type !== 'harmless_tag' || tagName(token) === 'br') continue;
    const opener = open.at(-1);
    if (!isClosing(token)) open.push(token);
    else if (opener && tagName(opener) === tagName(token)) {
      paired.add(opener).add(token);
      open.pop();
    }
  }
  return paired;
}

function tagName({ content }: Token): string {
  return content.toLowerCase().replace(/[^a-z]/g, '');
}

function isClosing({ content }: Token): boolean {
  return content.startsWith('</');
}
