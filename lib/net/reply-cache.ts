import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { HttpReply } from './http.ts';

/** Older files are deleted, so that the folder does not grow for ever. */
const LONGEST_KEPT_MS = 7 * 86_400_000;
const OUR_FILE = /^[0-9a-f]{64}(\.|$)/;

/** Replies on disk, each a line of JSON and then the body. A cache that cannot be read or written is only a miss. */
export class ReplyCache {
  readonly #folder: string;
  #swept: Promise<void> | undefined;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async read(key: string, seconds: number): Promise<HttpReply | undefined> {
    try {
      const file = await readFile(this.#pathOf(key));
      const end = file.indexOf('\n');
      const head: Omit<HttpReply, 'bytes'> & { at: number; size: number } = JSON.parse(file.toString('utf8', 0, end));
      const [bytes, age] = [file.subarray(end + 1), Date.now() - head.at];
      if (bytes.length !== head.size || !(age >= 0 && age < seconds * 1000)) return undefined;
      return { status: head.status, url: head.url, headers: head.headers, bytes };
    } catch {
      return undefined;
    }
  }

  async write(key: string, { status, url, headers, bytes }: HttpReply): Promise<void> {
    const head = { status, url, headers: { ...headers, 'set-cookie': undefined }, at: Date.now(), size: bytes.length };
    const temporary = `${this.#pathOf(key)}.${randomUUID()}`;
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(temporary, [`${JSON.stringify(head)}\n`, bytes], { mode: 0o600 });
      await rename(temporary, this.#pathOf(key));
      await (this.#swept ??= this.#sweep());
    } catch {
      await rm(temporary, { force: true }).catch(() => undefined);
    }
  }

  async #sweep(): Promise<void> {
    const names = (await readdir(this.#folder)).filter((name) => OUR_FILE.test(name));
    await Promise.allSettled(
      names.map(async (name) => {
        const path = join(this.#folder, name);
        if (Date.now() - (await stat(path)).mtimeMs > LONGEST_KEPT_MS) await rm(path);
      }),
    );
  }

  #pathOf(key: string): string {
    return join(this.#folder, createHash('sha256').update(key).digest('hex'));
  }
}
