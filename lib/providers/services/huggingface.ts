import { parseArxiv } from '../../bibliography/identifiers.ts';
import type { Paper } from '../paper.ts';
import type { Provider, Services } from '../provider.ts';
import { askJson, bearer, inPath, type Question } from '../replies/ask.ts';
import type { Json } from '../replies/json.ts';
import { personNamed } from '../replies/people.ts';
import { arxivIdOf, titled, toPaper } from '../replies/work.ts';

const MAX_RESULTS = 120;

export const huggingface: Provider = {
  name: 'huggingface',

  async search(services, { text, limit }) {
    if (!text.trim()) return [];
    const asked = { ...question(services, 'search'), parameters: { q: text, limit: Math.min(limit, MAX_RESULTS) } };
    const body = await askJson(services, asked, ({ value }) => Array.isArray(value));
    return titled(body?.list().map((hit) => paperOf(hit.at('paper'))) ?? [], limit);
  },

  async lookUp(services, known) {
    const id = arxivIdOf(known);
    if (!id) return undefined;
    const body = await askJson(services, { ...question(services, inPath(id)), missing: [404] }, (reply) =>
      reply.has('id'),
    );
    return body && paperOf(body);
  },
};

function question({ credentials }: Services, path: string): Question {
  const url = `https://huggingface.co/api/papers/${path}`;
  return { service: 'Hugging Face', url, secretHeaders: bearer(credentials.huggingFaceToken) };
}

function paperOf(work: Json): Paper {
  const id = parseArxiv(work.raw('id') ?? '')?.id;
  return toPaper('huggingface', {
    title: work.raw('title'),
    isTitlePlain: true,
    type: 'article',
    authors: work.list('authors').flatMap((author) => personNamed(author.text('name'))),
    abstract: work.raw('summary'),
    date: work.raw('publishedAt'),
    venue: 'arXiv',
    url: id && `https://huggingface.co/papers/${id}`,
    pdf: id && `https://arxiv.org/pdf/${id}`,
    ids: { arxiv_id: id },
  });
}
