import { inputFile, text } from '../core/options.ts';

/** The flags that describe one item. */
export const fieldOptions = {
  doi: text('Look this DOI up'),
  s2PaperId: text('Look this Semantic Scholar id up'),
  title: text('The title. Beside a DOI, this and the like replace what the services say'),
  author: text('An author, as "Roe, Ada" or "Ada Roe"', { many: true }),
  year: text('The year, or the date'),
  publication: text('The journal, book, proceedings or site'),
  url: text('Its address'),
  urlDate: text('When that address was read', { aliases: ['access-date'] }),
  itemType: text("One of Zotero's types. By default journalArticle, or webpage for an address alone"),
  attachFile: inputFile('A file to link to the item. It stays where it is'),
};
