import { KatzError } from '../errors/katz-error.ts';
import type { Provider } from './provider.ts';
import { arxiv } from './services/arxiv.ts';
import { crossref } from './services/crossref.ts';
import { openalex } from './services/openalex.ts';
import { semanticScholar } from './services/semantic-scholar.ts';

export const PROVIDERS: readonly Provider[] = [arxiv, openalex, crossref, semanticScholar];

export function providerNamed(name: string): Provider {
  const provider = PROVIDERS.find((candidate) => candidate.name === name);
  if (provider) return provider;
  throw new KatzError('invalid_argument', `There is no provider "${name}"`, {
    hint: `The providers are ${PROVIDERS.map((known) => known.name).join(', ')}`,
  });
}
