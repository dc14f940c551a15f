import { createHash } from 'node:crypto';
import { KatzError } from '../../errors/katz-error.ts';
import type { CacheFiles } from '../../ledger/state/cache-files.ts';
import { NetError, type Http } from '../../net/http.ts';
import { readPacked, writePacked } from './packed.ts';
import { quantise, type VectorSource } from './vectors.ts';

export interface Endpoint {
  http: Http;
  /** The base of an OpenAI-compatible API, or its whole /embeddings address. */
  url: string;
  model: string;
  key?: string;
  cache?: CacheFiles;
}

/** For each row of the cached vectors, the stamp of its document and the hash of the text that was sent. */
interface Head {
  dimensions: number;
  rows: [stamp: string, hash: string][];
}

/** A title, an abstract and the opening, within the 8,192 tokens of the usual models in any script. */
const REACH = 4000;
/** The most that some servers take at once. */
const BATCH = 32;
/** A local model may first have to be loaded, and then run on a CPU. */
const TIMEOUT_MS = 180_000;
const LONGEST_QUOTE = 200;

const hashOf = (text: string): string => createHash('sha1').update(text).digest('hex');
const startOf = (text: string): string =>
  text
    .trim()
    .slice(0, REACH)
    .replace(/[\ud800-\udbff]$/, '');
const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(Number.isFinite) && value.some((number) => number !== 0);

function addressOf({ url }: Endpoint): URL {
  if (!URL.canParse(url)) throw new KatzError('invalid_argument', 'katz.embeddings.url is not an address');
  const address = new URL(url);
  address.pathname = `${address.pathname.replace(/(\/embeddings)?\/*$/, '')}/embeddings`;
  return address;
}

function failure(endpoint: Endpoint, reason: string): KatzError {
  const { origin, pathname } = addressOf(endpoint);
  return new KatzError(
    'transport_failed',
    `The embeddings endpoint ${origin}${pathname} (katz.embeddings.url) failed for "${endpoint.model}": ${reason}`,
    { hint: 'Check it, katz.embeddings.model and KATZ_EMBEDDINGS_KEY, or unset both settings to do without it' },
  );
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/** A vector for each text, in their order. */
async function embed(endpoint: Endpoint, input: string[]): Promise<number[][]> {
  const { http, model, key } = endpoint;
  const reply = await http
    .request(addressOf(endpoint).href, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json' },
      secretHeaders: key ? { authorization: `Bearer ${key}` } : {},
      body: JSON.stringify({ model, input }),
      isUsersOwn: true,
      timeoutMs: TIMEOUT_MS,
    })
    .catch((error: unknown) => {
      throw error instanceof NetError ? failure(endpoint, error.message) : error;
    });
  const answer = parsed(reply.bytes);
  const data = fieldOf(answer, 'data');
  if (reply.status !== 200 || !Array.isArray(data)) {
    const error = fieldOf(answer, 'error');
    const said = fieldOf(error, 'message') ?? error;
    const quote = typeof said === 'string' ? `, saying ${JSON.stringify(said.slice(0, LONGEST_QUOTE))}` : '';
    throw failure(endpoint, `it answered with status ${reply.status} and no vectors${quote}`);
  }
  const byIndex = new Map(data.map((item, at) => [fieldOf(item, 'index') ?? at, fieldOf(item, 'embedding')]));
  const vectors = input.map((_, at) => byIndex.get(at));
  if (data.length === input.length && vectors.every(isVector)) return vectors;
  throw failure(endpoint, 'it did not answer with one vector for each text');
}

/** Vectors from the user's own model. A text is sent once, however many documents have it. */
export function embeddingVectors(endpoint: Endpoint): VectorSource {
  return async (subjects, progress) => {
    const { cache, model } = endpoint;
    const file = `search/embeddings-${hashOf(`${addressOf(endpoint).href} ${model}`)}`;
    const old = readPacked<Head>(cache, file);
    let dimensions = old?.head.dimensions ?? 0;
    const hashes = new Map(old?.head.rows);
    const vectors = new Map(
      old?.head.rows.map(([, hash], at) => [hash, old.bytes.subarray(at * dimensions, (at + 1) * dimensions)]),
    );
    const vectorAt = (stamp: string): Int8Array | undefined => vectors.get(hashes.get(stamp) ?? '');
    const pack = (stamps: string[]): Int8Array => {
      const bytes = new Int8Array(stamps.length * dimensions);
      stamps.forEach((stamp, at) => bytes.set(vectorAt(stamp) ?? [], at * dimensions));
      return bytes;
    };
    const save = (stamps: string[]): void => {
      const kept = stamps.filter(vectorAt);
      const rows = kept.map((stamp) => [stamp, hashes.get(stamp)]);
      writePacked(cache, file, { head: { dimensions: kept.length > 0 ? dimensions : 0, rows }, bytes: pack(kept) });
    };
    const ask = async (texts: string[]): Promise<number[][]> => {
      const answers = await embed(endpoint, texts);
      dimensions ||= answers[0]?.length ?? 0;
      const odd = answers.find(({ length }) => length !== dimensions);
      if (!odd) return answers;
      // Another model now has this name, and its vectors cannot be compared with the old.
      vectors.clear();
      save([]);
      throw failure(endpoint, `its vectors changed from ${dimensions} to ${odd.length} numbers. Run this again`);
    };

    const fresh = subjects.filter(({ stamp }) => !hashes.has(stamp));
    const oldCount = vectors.size;
    try {
      for (let at = 0; at < fresh.length; at += BATCH) {
        const unknown = new Map<string, string>();
        const loaded = await Promise.all(
          fresh.slice(at, at + BATCH).map(async ({ stamp, load }) => ({ stamp, text: startOf(await load()) })),
        );
        for (const { stamp, text } of loaded) {
          const hash = hashOf(text);
          hashes.set(stamp, hash);
          if (text && !vectors.has(hash)) unknown.set(hash, text);
        }
        const answers = unknown.size > 0 ? await ask([...unknown.values()]) : [];
        [...unknown.keys()].forEach((hash, index) => {
          const bytes = new Int8Array(dimensions);
          quantise(answers[index] ?? [], bytes, 0);
          vectors.set(hash, bytes);
        });
        progress?.(at + loaded.length, fresh.length);
      }
    } catch (error) {
      // What has been paid for need not be asked again.
      if (vectors.size > oldCount) save([...hashes.keys()]);
      throw error;
    }
    const stamps = subjects.map(({ stamp }) => stamp);
    if (fresh.some(({ stamp }) => vectorAt(stamp))) save(stamps);
    return {
      dimensions,
      documents: pack(stamps),
      ofQuery: async (text) =>
        startOf(text) ? Float32Array.from((await ask([startOf(text)])).flat()) : new Float32Array(dimensions),
    };
  };
}
