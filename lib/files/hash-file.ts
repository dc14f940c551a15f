import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';

const CHUNK_BYTES = 1024 * 1024;
let chunk: Buffer | undefined;

/** A file's SHA-256, read a piece at a time. */
export function hashFile(path: string): string {
  const hash = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    chunk ??= Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size; (size = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
    return hash.digest('hex');
  } finally {
    closeSync(descriptor);
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether a path is a regular file with this content. A device or a pipe is never opened. */
export function hasHash(path: string, hash: string): boolean {
  try {
    return isFile(path) && hashFile(path) === hash;
  } catch {
    return false;
  }
}
