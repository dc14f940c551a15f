import { tidy } from '../../bibliography/csl/rich-text.ts';
import type { Paper } from '../paper.ts';
import type { Known, PaperQuery, Provider, Services } from '../provider.ts';
import { askXml, type Question, wordsOf } from '../replies/ask.ts';
import { webAddress } from '../replies/json.ts';
import { personNamed } from '../replies/people.ts';
import { arxivIdOf, titled, toPaper } from '../replies/work.ts';

const MAX_RESULTS = 2000;
/** arXiv does not index these, so a query that demands one of them can match nothing. */
const STOP_WORDS = new Set(
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with'.split(
    ' ',
  ),
);

export const arxiv: Provider = {
  name: 'arxiv',

  async search(services, query) {
    const terms = termsOf(query);
    if (terms === undefined) return [];
    const parameters = { start: 0, max_results: Math.min(query.limit, MAX_RESULTS), sortBy: 'relevance' };
    return titled(await entries(services, { search_query: terms, ...parameters }), query.limit);
  },

  async lookUp(services, known) {
    const id = arxivIdOf(known);
    if (!id) return undefined;
    const papers = await entries(services, { id_list: id + versionOf(known) });
    return papers.find(({ identifiers }) => identifiers.arxiv_id === id);
  },

  // The address follows from the id, which spares a request to an API that allows one in three seconds.
  openCopies(_, known) {
    const id = arxivIdOf(known);
    return Promise.resolve(id ? { urls: [`https://arxiv.org/pdf/${id}${versionOf(known)}`] } : undefined);
  },
};

function versionOf({ arxivVersion }: Known): string {
  return arxivVersion ? `v${arxivVersion}` : '';
}

function termsOf({ text, author, yearFrom, yearTo }: PaperQuery): string | undefined {
  const words = wordsOf(text);
  const telling = words.filter((word) => !STOP_WORDS.has(word));
  const terms = [
    ...(telling.length > 0 ? telling : words).map((word) => `all:${word}`),
    ...wordsOf(author).flatMap((word) => (/^[a-z]$/.test(word) ? [] : [`au:${word}`])),
  ];
  if (terms.length === 0) return undefined;
  const dates = ` AND submittedDate:[${yearFrom ?? 1900}01010000 TO ${yearTo ?? 2999}12312359]`;
  return `(${terms.join(' AND ')})${yearFrom || yearTo ? dates : ''}`;
}

async function entries(services: Services, parameters: Question['parameters']): Promise<Paper[]> {
  const url = 'https://export.arxiv.org/api/query';
  const $ = await askXml(
    services,
    { service: 'arXiv', url, parameters, accept: 'application/atom+xml', throttled: [406, 503] },
    (feed) => feed('feed').length > 0 && !feed('entry > id').text().includes('/api/errors'),
  );
  if (!$) return [];
  return $('feed > entry')
    .toArray()
    .map((element) => {
      const entry = $(element);
      const text = (name: string, parent = entry): string | null => tidy(parent.children(name).first().text()) || null;
      return toPaper('arxiv', {
        title: text('title'),
        isTitlePlain: true,
        type: 'article',
        authors: entry
          .children('author')
          .toArray()
          .flatMap((author) => personNamed(text('name', $(author)), text('arxiv\\:affiliation', $(author)))),
        abstract: text('summary'),
        date: text('published'),
        venue: 'arXiv',
        url: webAddress(text('id')?.replace(/^http:/, 'https:')),
        pdf: webAddress(
          entry
            .children('link[title=pdf]')
            .attr('href')
            ?.replace(/^http:/, 'https:'),
        ),
        ids: { arxiv_id: text('id'), doi: text('arxiv\\:doi')?.split(' ')[0] },
      });
    });
}
