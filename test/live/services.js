// Asks the real services, so it needs a network and is no part of `npm test`:  npm run test:live
// Set UNPAYWALL_EMAIL and CORE_API_KEY to include those two; OPENALEX_API_KEY and SEMANTIC_SCHOLAR_API_KEY are optional.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createHttp } from '../../lib/net/client.ts';
import { PROVIDERS } from '../../lib/providers/registry.ts';

const { env } = process;
const credentials = {
  unpaywallEmail: env.UNPAYWALL_EMAIL,
  coreKey: env.CORE_API_KEY,
  openalexKey: env.OPENALEX_API_KEY,
  semanticScholarKey: env.SEMANTIC_SCHOLAR_API_KEY,
};
const services = { http: createHttp({ env }), credentials };
const ARTICLE = { doi: '10.1038/nature12373' };
const PREPRINT = { arxiv_id: '1706.03762' };
const WORKS = {
  arxiv: PREPRINT,
  huggingface: PREPRINT,
  datacite: PREPRINT,
  dblp: { dblp_key: 'conf/sosp/KwonLZ0ZY0ZS23' },
  core: { doi: '10.1109/icassp.2019.8683483' },
  biorxiv: { doi: '10.1101/2020.12.01.406702' },
  pmc: { pmcid: 'PMC9984800' },
};

for (const provider of PROVIDERS) {
  const known = WORKS[provider.name] ?? ARTICLE;
  const check = (method, behaviour, run) => {
    if (provider[method]) (provider.lacks?.(services) ? test.skip : test)(`${provider.name} ${behaviour}`, run);
  };
  check('search', 'finds works within a range of years', async () => {
    const papers = await provider.search(services, {
      text: 'attention mechanism',
      limit: 3,
      yearFrom: 2018,
      yearTo: 2024,
    });
    assert.is(papers.length, 3);
  });
  check('lookUp', 'knows a well-known work', async () => {
    const { identifiers } = await provider.lookUp(services, known);
    assert.equal({ ...identifiers, ...known }, identifiers);
  });
  check('openCopies', 'has an open copy of it', async () => {
    assert.ok((await provider.openCopies(services, known)).urls.length > 0);
  });
  for (const method of ['references', 'citations']) {
    check(method, `lists its ${method}`, async () => {
      assert.ok((await provider[method](services, known, 5)).length > 0);
    });
  }
}

test.after(() => services.http.close());
test.run();
