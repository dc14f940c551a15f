import type { Token } from 'markdown-it';
import { type Html, markup } from '../html.ts';
import { startOf } from './inline-positions.ts';
import { type Piece, plainText, type Run, tag } from './pieces.ts';
import type { Excerpt } from './source-lines.ts';

const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

/** The pieces for the children of a token whose content lies at `base` in the excerpt. */
export function inlinePieces({ children, content: source }: Token, excerpt: Excerpt, base = 0): Piece[] {
  const tokens = children ?? [];
  const paired = pairedTags(tokens);
  const openLinks: boolean[] = [];
  const pieces = tokens.flatMap((token): Piece | Piece[] => {
    const start = base + startOf(token);
    const copy = (skip = 0): Run[] => excerpt.copy(token.content, start + skip);
    switch (token.type) {
      case 'text':
        return copy().map((run) => ({ ...run, isProse: openLinks.length === 0 }));
      case 'text_special':
        return excerpt.substitute(token.content, { start, end: start + token.markup.length });
      case 'softbreak':
        return excerpt.copy('\n', start);
      case 'hardbreak':
        return tag(markup`<br>`);
      case 'code_inline':
        return wrap(markup`<code>`, copy(codeIndent(token, source)), markup`</code>`);
      case 'inline-maths':
      case 'display-maths':
        return { kind: 'formula', runs: copy(), isDisplay: token.type === 'display-maths' };
      case 'citation':
        return wrap(markup`<span class="citation">`, copy(), markup`</span>`);
      case 'note_mark':
      case 'note_definition': {
        const isDefinition = token.type === 'note_definition';
        const mark: Piece = { kind: 'note', label: token.content.replace(/^\[\^|\]:?$/g, ''), isDefinition };
        return isDefinition && start > 0 ? [tag(markup`<br>`), mark] : mark;
      }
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
        const address = fileName(String(token.attrGet('src')));
        const caption = inlinePieces(token, excerpt, start + '!['.length);
        const at = excerpt.copy('!', start)[0]?.start ?? 0;
        return [{ kind: 'image', address, description: plainText(caption), at }, ...caption];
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
  return joinProse(pieces);
}

/** The parser ends a stretch of text at each underscore, which may lie inside a label. */
function joinProse(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (piece.kind === 'run' && last?.kind === 'run' && piece.isProse && last.isProse && last.end === piece.start) {
      joined[joined.length - 1] = { ...last, text: last.text + piece.text, end: piece.end };
    } else joined.push(piece);
  }
  return joined;
}

export function wrap(open: Html, pieces: readonly Piece[], close: Html): Piece[] {
  return [tag(open), ...pieces, tag(close)];
}

/** The parser writes addresses as URLs, with "%20" for a space. */
function fileName(address: string): string {
  try {
    return decodeURIComponent(address.replace(/[?#].*/s, ''));
  } catch {
    return address;
  }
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
