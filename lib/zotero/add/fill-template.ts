import type { Json } from '../../providers/replies/json.ts';
import { FIELDS_OF, IN_EXTRA, textIn, type ItemData } from '../items/vocabulary.ts';
import type { Draft } from './draft.ts';

/** The types that Zotero lets have an editor, a translator or a book's author. It fails an item that breaks this. */
const TYPES_WITH = new Map([
  ['editor', /^(book|bookSection|conferencePaper|document|\w+Entry|encyclopediaArticle|journalArticle|preprint)$/],
  [
    'translator',
    /^(book|bookSection|conferencePaper|document|\w+Entry|\w+Article|manuscript|preprint|report|webpage)$/,
  ],
  ['bookAuthor', /^bookSection$/],
]);

/** The item to send: a draft's values, in the fields that its type has. */
export function fillTemplate(template: Json, draft: Draft, tag: string): ItemData {
  const { itemType, variables, fields, source } = draft;
  const has = (name: string): boolean => name !== 'itemType' && typeof template.at(name).value === 'string';
  const item: ItemData = { itemType };
  const extra: string[] = [];
  for (const [variable, value] of Object.entries(variables)) {
    const name = (variable === 'citation-key' ? ['citationKey'] : FIELDS_OF.get(variable))?.find(has);
    if (value && name) item[name] = value;
    else if (value && IN_EXTRA.has(variable)) extra.push(`${IN_EXTRA.get(variable)}: ${value}`);
  }
  for (const name of Object.keys(fields).filter(has)) item[name] = textIn(fields, name) ?? item[name];
  if (extra.length > 0) item.extra = [textIn(item, 'extra') ?? [], extra].flat(2).join('\n');

  // A program has programmers, and a film directors.
  const primary = template.list('creators')[0]?.raw('creatorType') ?? 'author';
  const creators = draft.creators.map((creator) => {
    const kind = creator.creatorType;
    const isAllowed = source === 'json' || (TYPES_WITH.get(kind)?.test(itemType) ?? true);
    return { ...creator, creatorType: kind === 'author' ? primary : isAllowed ? kind : 'contributor' };
  });
  const tags = tag === '' || draft.tags.some((one) => one.tag === tag) ? draft.tags : [...draft.tags, { tag }];
  return { ...item, creators, tags, collections: draft.collections, relations: {} };
}
