import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD } from '../../files/build.ts';
import { replaceFile } from '../../files/replace-file.ts';

const CHECKSUM_LENGTH = 40;

/**
 * Disposable files. Each starts with a checksum that also covers the build of this program, so one that is damaged,
 * or was made by another fold, reads as absent. A failure to write is ignored: it only costs time.
 */
export class CacheFiles {
  readonly #folder: string;
  readonly #isReadOnly: boolean;

  constructor(folder: string, isReadOnly = false) {
    this.#folder = folder;
    this.#isReadOnly = isReadOnly;
  }

  read(name: string): Buffer | undefined {
    try {
      const bytes = readFileSync(join(this.#folder, name));
      const content = bytes.subarray(CHECKSUM_LENGTH);
      return bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(name, content) ? content : undefined;
    } catch {
      return undefined;
    }
  }

  write(name: string, content: Buffer): void {
    if (this.#isReadOnly) return;
    try {
      replaceFile(join(this.#folder, name), Buffer.concat([Buffer.from(checksum(name, content)), content]), {
        isDisposable: true,
      });
    } catch {
      // Read-only, or full.
    }
  }

  /** The checksum vouches that the value is what `writeJson` was given under this name. */
  readJson<T>(name: string): T | undefined {
    const content = this.read(name);
    return content && (JSON.parse(content.toString()) as T);
  }

  writeJson(name: string, value: unknown): void {
    this.write(name, Buffer.from(JSON.stringify(value)));
  }
}

function checksum(name: string, content: Buffer): string {
  return createHash('sha1').update(`${BUILD.id}\0${name}\0`).update(content).digest('hex');
}
