import type { VectorSource } from '../../search/vectors/vectors.ts';
import type { Context } from './context.ts';

export async function vectorSourceOf({ ledger }: Context): Promise<VectorSource> {
  const { latentVectors } = await import('../../search/vectors/latent-vectors.ts');
  return latentVectors((await ledger.store()).cache);
}
