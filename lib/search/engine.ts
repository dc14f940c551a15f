import { create, search, type AnyOrama, type SearchParams, type TokenScore } from '@orama/orama';
import { BM25, type Bm25 } from './bm25.ts';
import type { Corpus } from './corpus.ts';
import { FIELDS, type Field } from './postings/layout.ts';
import type { Query } from './query/query.ts';
import { rank } from './rank.ts';
import { similarities, type Vectors } from './vectors/vectors.ts';

export interface Request {
  query?: Query;
  /** With a query, the two rankings are fused. */
  meaning?: { vectors: Vectors; vector: Float32Array };
  /** The ids of the only documents that may be found. */
  among?: readonly string[];
  limit: number;
}

export interface Ranking {
  hits: { id: string; score: number }[];
  total: number;
}

/** A word in a title says most about a work, and one in its publisher's name least. */
const WEIGHTS: Record<Field, number> = { title: 2, author: 2, abstract: 1, bibtex: 0.5, notes: 1, fulltext: 1 };
/** Meaning finds what the words miss, and the words keep rare names and exact terms on top. */
const FUSION = { text: 0.35, vector: 0.65 };
/** Below this cosine, likeness is noise. */
const LEAST_SIMILARITY = 0.05;
/** Each side of a fusion brings at most so many. */
const MOST_FUSED = 5000;

/**
 * Orama, with an index and a document store of our own: its stock ones would have to read every text on every start.
 * It applies the filter, fuses words with vectors, sorts and pages. Its documents are numbered from 1.
 */
export async function runSearch(corpus: Corpus, { query, meaning, among, limit }: Request): Promise<Ranking> {
  let passedOver = 0;
  const within = (scored: [number, number][], allowed: Set<number> | undefined): TokenScore[] => {
    const all = allowed ? scored.filter((one) => allowed.has(one[0] + 1)) : scored;
    const kept = meaning ? all.toSorted((a, b) => b[1] - a[1]).slice(0, MOST_FUSED) : contenders(all, limit);
    if (!meaning) passedOver = all.length - kept.length;
    return kept.map((one): TokenScore => [one[0] + 1, one[1]]);
  };
  const find = (vector: Float32Array, least: number, allowed?: Set<number>): TokenScore[] =>
    within(meaning ? similarities(meaning.vectors, vector, least) : [], allowed);
  const index = {
    create: () => ({
      vectorIndexes: meaning ? { meaning: { type: 'Vector', node: { size: meaning.vector.length, find } } } : {},
    }),
    getSearchableProperties: () => [...FIELDS],
    getSearchablePropertiesWithTypes: () => Object.fromEntries(FIELDS.map((field) => [field, 'string'])),
    searchByWhereClause: (_: unknown, __: unknown, where: { id: { in: string[] } }) =>
      new Set(where.id.in.map((id) => (corpus.numberOf(id) ?? -1) + 1)),
    search(...given: unknown[]): TokenScore[] {
      // Orama hands back, among its twelve arguments, what we gave it below.
      const [, term, , , , , , boost, relevance, , allowed] = given as [
        0,
        string,
        0,
        0,
        0,
        0,
        0,
        typeof WEIGHTS,
        Bm25,
        0,
        Set<number>?,
      ];
      return within(
        rank(
          corpus,
          JSON.parse(term) as Query,
          FIELDS.map((field) => boost[field]),
          relevance,
        ),
        allowed,
      );
    },
  };
  const documentsStore = {
    create: () => ({ docs: new Proxy({}, { get: () => ({}) }) }),
    get: () => ({}),
    count: () => corpus.size,
  };
  // These components have only the methods that searching calls, since nothing is inserted through Orama.
  const components = { index, documentsStore, tokenizer: { tokenize: () => [] } } as unknown as Parameters<
    typeof create
  >[0]['components'];
  const orama: AnyOrama = create({ schema: {}, sort: { enabled: false }, components });
  orama.internalDocumentIDStore.internalIdToId = corpus.ids;

  const parameters = {
    mode: meaning ? (query ? 'hybrid' : 'vector') : 'fulltext',
    term: JSON.stringify(query),
    vector: meaning && { property: 'meaning', value: meaning.vector },
    similarity: LEAST_SIMILARITY,
    hybridWeights: FUSION,
    boost: WEIGHTS,
    relevance: { ...BM25 },
    where: among && { id: { in: among } },
    limit: Math.min(limit, corpus.size),
  };
  const { hits, count } = await search(orama, parameters as SearchParams<AnyOrama>);
  return { hits: hits.map(({ id, score }) => ({ id, score })), total: count + passedOver };
}

/** Those that could be among the first `limit`, ties included. Sorting bare numbers is far quicker than Orama's sort. */
function contenders(scored: [number, number][], limit: number): [number, number][] {
  if (limit < 1 || scored.length <= limit) return scored;
  const least = new Float64Array(scored.map((one) => one[1])).sort().at(-limit) ?? 0;
  return scored.filter((one) => one[1] >= least);
}
