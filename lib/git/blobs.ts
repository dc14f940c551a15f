import { KatzError } from '../errors/katz-error.ts';
import { causeIn } from './git.ts';
import type { Repository } from './repository.ts';

/** Stores files as blobs, byte for byte and without holding them in memory. Returns their ids, in order. */
export async function storeBlobs({ git }: Repository, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const input = paths.map((path) => `${quotePath(path)}\n`).join('');
  // Attachments are mostly compressed already.
  const args = ['-c', 'core.looseCompression=1', 'hash-object', '-w', '--no-filters', '--stdin-paths'];
  const { ok, stdout, stderr } = await git.attempt(args, { input });
  if (!ok) throw new KatzError('write_failed', `Could not store a file: ${causeIn(stderr)}`);
  return stdout.trimEnd().split('\n');
}

/** Hands over a blob piece by piece. False if git could not read all of it. */
export async function streamBlob({ git }: Repository, oid: string, receive: (chunk: Buffer) => void): Promise<boolean> {
  let failure: { error: unknown } | undefined;
  const session = git.start(['cat-file', 'blob', oid], (chunk) => {
    try {
      if (!failure) receive(chunk);
    } catch (error) {
      failure = { error };
    }
  });
  const { ok } = await session.ending;
  if (failure) throw failure.error;
  return ok;
}

/** The sizes of objects, found without reading them. */
export async function sizesOf({ git }: Repository, oids: readonly string[]): Promise<number[]> {
  if (oids.length === 0) return [];
  const sizes = await git.run(['cat-file', '--buffer', '--batch-check=%(objectsize)'], {
    input: `${oids.join('\n')}\n`,
  });
  return sizes
    .trimEnd()
    .split('\n')
    .map((size) => Number(size) || 0);
}

/** A path in the quoted form that git reads from its standard input. */
export function quotePath(path: string): string {
  return `"${path.replace(/["\\\0-\x1f]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}
