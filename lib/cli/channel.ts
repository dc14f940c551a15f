import { fstatSync, writeSync } from 'node:fs';
import { systemCodeOf } from '../errors/katz-error.ts';
import type { Channel } from './streams.ts';

/** Node takes time to set a stream up, so pipes and files are written without one for as long as that works. */
export function channel(descriptor: number, open: () => NodeJS.WriteStream): Channel {
  let isPlain: boolean | undefined;
  const needsStream = (): boolean => !(isPlain ??= isPipeOrFile(descriptor));
  return {
    columns: () => (needsStream() && open().isTTY ? open().columns || 80 : undefined),
    async write(text) {
      if (needsStream()) return writeTo(open(), text);
      const bytes = Buffer.from(text);
      let written = 0;
      try {
        while (written < bytes.length) written += writeSync(descriptor, bytes, written);
      } catch {
        // The stream can wait for a pipe that is full, and tell a fault from a reader that has left.
        isPlain = false;
        await writeTo(open(), bytes.subarray(written));
      }
    },
  };
}

function isPipeOrFile(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isFIFO() || stats.isSocket() || stats.isFile();
  } catch {
    return false;
  }
}

function writeTo(stream: NodeJS.WriteStream, content: string | Buffer): Promise<void> {
  if (stream.listenerCount('error') === 0) stream.on('error', () => {});
  return new Promise((resolve, reject) => {
    // A reader that has seen enough, like "head", is no failure.
    stream.write(content, (error) => (error && systemCodeOf(error) !== 'EPIPE' ? reject(error) : resolve()));
  });
}
