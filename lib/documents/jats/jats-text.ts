import { oneLine } from '../html/flow.ts';
import { bareTex, inlineMath, mathText } from '../html/mathml.ts';
import { type Node, type Tag, childOf, childrenOf, find, named, rawText } from '../html/tree.ts';

export const isSilent = named('object-id alt-text long-desc permissions contrib-group sec-meta index-term rt rp');
const isSpaced = named('p title label break list-item td th def term');
const isName = named('name string-name collab etal');
const isFormula = named('inline-formula disp-formula math tex-math');
const isCitation = named('element-citation nlm-citation citation mixed-citation');
/** What comes before a field of a citation that has no punctuation of its own. */
const LEADS = new Map([
  ['lpage', '–'],
  ['fpage', ':'],
  ['issue', ''],
  ['volume', ' '],
]);

export function lineOf(tag: Tag | undefined): string {
  return tag ? oneLine(inlineText(tag)) : '';
}

export function formulaOf(tag: Tag): string {
  const part = (name: string): Tag | undefined => (tag.name === name ? tag : find(tag, name));
  const [tex, math] = [part('tex-math'), part('math')];
  if (tex) return bareTex(rawText(tex));
  return math ? mathText(math) : oneLine(joined(tag.children.filter((node) => node !== childOf(tag, 'label'))));
}

export function inlineText(node: Node): string {
  if (typeof node === 'string') return node;
  if (isSilent(node)) return '';
  if (isFormula(node)) return inlineMath(formulaOf(node));
  if (node.name === 'citation-alternatives') return lineOf(childOf(node, 'mixed-citation') ?? childrenOf(node)[0]);
  const isBare = node.children.every((child) => typeof child !== 'string' || !child.trim());
  if (isBare && node.name === 'name') return childrenOf(node).map(lineOf).join(' ');
  if (isBare && node.name === 'person-group') return childrenOf(node).map(lineOf).join(', ');
  if (isBare && isCitation(node)) return punctuated(childrenOf(node));
  if (node.name === 'etal' && node.children.length === 0) return 'et al.';
  if (node.name === 'pub-id') return ` ${identifier(node)}`;
  const text = joined(node.children);
  return isSpaced(node) ? ` ${text} ` : text;
}

export function joined(nodes: Node[]): string {
  const texts = nodes.map(inlineText);
  const marked = nodes.map((node, index) => {
    const [before = '', text = ''] = [texts[index - 1], texts[index]];
    if (typeof node === 'string') return text;
    if (node.name === 'sup' && /\d/.test(before.at(-1) ?? '') && /^[-−–+]?\d/.test(text)) return `^${text}`;
    // Fields of a citation often touch, and leave the space to the style sheet.
    return typeof nodes[index - 1] === 'object' && isField(node) ? ` ${text}` : text;
  });
  return marked.join('');
}

const isField = named('name given-names person-group etal year article-title source volume fpage publisher-name');

function identifier(tag: Tag): string {
  const type = tag.attributes['pub-id-type'];
  const text = rawText(tag).trim();
  return /^(?:pmid|arxiv)$/.test(type ?? '') && /^\d/.test(text) ? `${type}:${text}` : text;
}

function punctuated(fields: Tag[]): string {
  let text = '';
  let ending = '';
  for (const field of fields) {
    const value = lineOf(field);
    if (!value) continue;
    const lead = LEADS.get(field.name) ?? (isName(field) ? ', ' : /[.?!]/.test(ending) ? ' ' : '. ');
    text += (text && lead) + (field.name === 'issue' ? `(${value})` : value);
    ending = value.slice(-1);
  }
  return text;
}
