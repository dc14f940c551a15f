// The scholarly services and Zotero, knowing the works that the docs name.
import { paperPdf } from '../support/documents.js';
import { ZoteroLibrary } from '../support/zotero-server.js';

const ATTENTION = 'Attention Is All You Need';
const titleOf = (doi) => (doi === '10.5555/tides' ? 'Tides of the Northern Sea' : `The work ${doi}`);

const crossref = (DOI, title = titleOf(DOI)) => ({
  DOI,
  type: 'journal-article',
  title: [title],
  author: [{ given: 'Ada', family: 'Roe' }],
  issued: { 'date-parts': [[2021]] },
  'container-title': ['Ocean Letters'],
});
const openalex = (doi, title = titleOf(doi)) => ({
  id: 'https://openalex.org/W1000',
  doi: `https://doi.org/${doi}`,
  title,
  publication_year: 2021,
  cited_by_count: 12,
  type: 'article',
  authorships: [{ author: { display_name: 'Ada Roe' } }],
});
const ARXIV = `<feed><entry><id>http://arxiv.org/abs/1706.03762v1</id><title>${ATTENTION}</title>
  <published>2017-06-12T10:00:00Z</published><author><name>Ada Roe</name></author></entry></feed>`;
const SCHOLAR = { paperId: 'a'.repeat(40), title: ATTENTION, year: 2017, externalIds: { ArXiv: '1706.03762' } };

const REPLIES = [
  [/crossref\.org\/works\/([^?]+)/, (doi) => ({ json: { status: 'ok', message: crossref(doi) } })],
  [/crossref\.org\/works\?/, () => ({ json: { status: 'ok', message: { items: [] } } })],
  [/openalex\.org\/works\/doi:([^?]+)/, (doi) => ({ json: openalex(doi) })],
  [/openalex\.org\/works\?/, () => ({ json: { meta: { count: 1 }, results: [openalex('10.5555/gauges')] } })],
  [/export\.arxiv\.org/, () => ({ body: ARXIV })],
  [/semanticscholar\.org.*\/search/, () => ({ json: { total: 1, data: [SCHOLAR] } })],
  [/sparql\.dblp\.org/, () => ({ json: { results: { bindings: [] } } })],
  [/huggingface\.co.*search/, () => ({ json: [] })],
  [
    /unpaywall\.org\/v2\/([^?]+)/,
    (doi) => ({ json: { doi, is_oa: true, best_oa_location: { url_for_pdf: `https://open.example.org/${doi}` } } }),
  ],
  [
    /open\.example\.org\/(.+)|arxiv\.org\/pdf/,
    (doi) => ({ body: paperPdf({ doi, title: doi ? titleOf(doi) : ATTENTION }) }),
  ],
];

/** The docs use one made-up key, for an item and for a collection. */
export const ZOTERO_KEY = 'ABCD2345';

export function startServices(attachment) {
  const zotero = new ZoteroLibrary();
  zotero.collect(ZOTERO_KEY, 'Tides');
  zotero.put({ key: ZOTERO_KEY, title: 'Sea Level at the Pier', date: '2019', collections: [ZOTERO_KEY] });
  zotero.link(ZOTERO_KEY, attachment);
  return zotero.serve(({ url }) => {
    for (const [pattern, reply] of REPLIES) {
      const found = pattern.exec(decodeURIComponent(url));
      if (found) return reply(found[1]);
    }
    return undefined;
  });
}
