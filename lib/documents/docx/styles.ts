import type { BlockType } from '../block.ts';
import { type Tag, attributeOf, childOf, findAll } from '../html/tree.ts';

/** What a paragraph's own properties and its styles make of it. */
export interface Role {
  type: BlockType | 'contents';
  /** Of a heading: 0 for the title, and from 1 as Word counts. */
  outline?: number;
  list?: { id: string; depth: number };
}

/** Word stores a built-in style under its English name, but other programs translate it. */
const HEADING = /^(?:heading|überschrift|titre|título|titolo|kop|rubrik|nagłówek|заголовок|标题|見出し) ?([1-9])$/;
const TITLE = /^(?:title|titel|titre|título|titolo|tytuł|标题|表題)$/;
const TYPES: [RegExp, Role['type']][] = [
  [/^(?:toc ?(?:\d|heading)|table of figures)$/, 'contents'],
  [/caption$|^(?:beschriftung|légende|didascalia|bijschrift|legenda|题注)$/, 'caption'],
  [/bibliography$/, 'reference'],
  [/^(?:(?:intense )?quote|quotations|block text)$/, 'quote'],
  [/^(?:source code|code|html preformatted|preformatted text)$/, 'code'],
];
const BODY_OUTLINE_LEVEL = 9;
/** Styles derive from one another a few times at most. More is a loop. */
const MAX_ANCESTORS = 20;

export function valueOf(tag: Tag | undefined, ...path: string[]): string | undefined {
  return attributeOf(childOf(tag, ...path), 'val');
}

export class Styles {
  readonly #byId: Map<string | undefined, Tag>;

  constructor(part: Tag | undefined) {
    this.#byId = new Map(findAll(part, 'style').map((style) => [attributeOf(style, 'styleId'), style]));
  }

  roleOf(properties: Tag | undefined): Role {
    const chain = [{ name: '', properties }];
    let id = valueOf(properties, 'pStyle');
    while (id !== undefined && chain.length <= MAX_ANCESTORS) {
      const style = this.#byId.get(id);
      chain.push({ name: (valueOf(style, 'name') ?? id).toLowerCase(), properties: childOf(style, 'pPr') });
      id = valueOf(style, 'basedOn');
    }
    const inherited = (...path: string[]): string | undefined =>
      chain.map((link) => valueOf(link.properties, ...path)).find((value) => value !== undefined);
    const listId = inherited('numPr', 'numId') ?? '0';
    const depth = Math.min(8, Math.max(0, Math.trunc(Number(inherited('numPr', 'ilvl'))) || 0));
    const role = chain.map((link) => ownRole(link.name, link.properties)).find(Boolean) ?? { type: 'paragraph' };
    return listId === '0' ? role : { ...role, list: { id: listId, depth } };
  }
}

function ownRole(name: string, properties: Tag | undefined): Role | undefined {
  if (TITLE.test(name)) return { type: 'heading', outline: 0 };
  if (/^(?:subtitle|author|date)$/.test(name)) return { type: 'paragraph' };
  const type = TYPES.find(([pattern]) => pattern.test(name))?.[1];
  if (type) return { type };
  const level = Number(valueOf(properties, 'outlineLvl') ?? Number(HEADING.exec(name)?.[1]) - 1);
  if (!Number.isInteger(level) || level < 0) return undefined;
  return level < BODY_OUTLINE_LEVEL ? { type: 'heading', outline: level + 1 } : { type: 'paragraph' };
}
