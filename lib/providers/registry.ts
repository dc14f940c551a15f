import { KatzError } from '../errors/katz-error.ts';
import type { Provider } from './provider.ts';
import { arxiv } from './services/arxiv.ts';
import { biorxiv } from './services/biorxiv.ts';
import { core } from './services/core.ts';
import { crossref } from './services/crossref.ts';
import { datacite } from './services/datacite.ts';
import { dblp } from './services/dblp.ts';
import { doi } from './services/doi.ts';
import { europepmc } from './services/europepmc.ts';
import { huggingface } from './services/huggingface.ts';
import { openalex } from './services/openalex.ts';
import { pmc } from './services/pmc.ts';
import { semanticScholar } from './services/semantic-scholar.ts';
import { unpaywall } from './services/unpaywall.ts';

export const PROVIDERS: readonly Provider[] = [
  arxiv,
  openalex,
  crossref,
  dblp,
  huggingface,
  semanticScholar,
  core,
  unpaywall,
  biorxiv,
  pmc,
  europepmc,
  datacite,
  doi,
];

export function providerNamed(name: string): Provider {
  const provider = PROVIDERS.find((candidate) => candidate.name === name);
  if (provider) return provider;
  throw new KatzError('invalid_argument', `There is no provider "${name}"`, {
    hint: `The providers are ${PROVIDERS.map((known) => known.name).join(', ')}`,
  });
}
