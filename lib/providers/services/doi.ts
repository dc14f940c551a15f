import type { Provider } from '../provider.ts';
import { askJson, inPath } from '../replies/ask.ts';
import { crossrefWork } from '../replies/crossref-work.ts';

/** Content negotiation, which reaches whichever agency registered the DOI. */
export const doi: Provider = {
  name: 'doi',

  async lookUp(services, known) {
    if (!known.doi) return undefined;
    const question = {
      service: 'doi.org',
      url: `https://doi.org/${inPath(known.doi)}`,
      accept: 'application/vnd.citationstyles.csl+json',
      // 204 is a DOI without metadata.
      missing: [204, 404],
    };
    const body = await askJson(services, question, (reply) => reply.has('DOI') || reply.has('title'));
    if (!body) return undefined;
    const paper = crossrefWork('doi', body);
    return { ...paper, identifiers: { ...paper.identifiers, doi: paper.identifiers.doi ?? known.doi } };
  },

  async agency(services, name) {
    const question = { service: 'doi.org', url: `https://doi.org/ra/${inPath(name)}`, missing: [404] };
    const body = await askJson(services, question, (reply) => reply.list()[0]?.has('DOI') ?? false);
    return body?.list()[0]?.text('RA') ?? undefined;
  },
};
