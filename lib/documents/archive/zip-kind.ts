import { listEntries } from './zip-directory.ts';

/** What a zip holds, by the names of its entries. Nothing is unpacked. */
export function zipKind(bytes: Buffer): 'epub' | 'docx' | undefined {
  const paths = (listEntries(bytes) ?? []).map(({ path }) => path.toLowerCase());
  if (paths.includes('meta-inf/container.xml')) return 'epub';
  return paths.some((path) => /^word\/document\d*\.xml$/.test(path)) ? 'docx' : undefined;
}
