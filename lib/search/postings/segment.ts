import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { matchesTerm, type Term } from '../query/query.ts';
import {
  bucketOf,
  BUCKETS,
  bucketsOfPrefix,
  checksum,
  headChecksum,
  PREAMBLE_BYTES,
  type Head,
  type Line,
} from './layout.ts';

/** A segment's file is not what was written. It is then deleted and made again. */
export class DamagedSegment extends Error {
  readonly path: string | undefined;

  constructor(path: string | undefined) {
    super(`The search cache ${path} is damaged`);
    this.path = path;
  }
}

/** A term's occurrences in one segment. */
export interface Postings {
  /** By slot. */
  counts: Map<number, number>;
  positionsIn: (slot: number) => number[];
}

/** The postings of some units. It never changes, and reads only the words that are asked for. */
export class Segment {
  readonly path: string | undefined;
  readonly head: Head;
  /** The tokens in each slot. */
  readonly lengths: Uint32Array;
  readonly #source: number | Buffer;
  readonly #directory: Uint32Array;
  readonly #body: number;

  constructor(source: number | Buffer, path?: string) {
    [this.#source, this.path] = [source, path];
    const preamble = this.#read(0, PREAMBLE_BYTES);
    const size = typeof source === 'number' ? fstatSync(source).size : source.length;
    const head = this.#read(PREAMBLE_BYTES, Math.min(size, preamble.readUInt32LE()));
    if (!headChecksum(head).equals(preamble.subarray(4))) throw new DamagedSegment(path);
    const newline = head.indexOf('\n');
    // Its checksum vouches that the builder wrote it.
    this.head = JSON.parse(head.toString('utf8', 0, newline)) as Head;
    const numbers = new Uint32Array(Uint8Array.prototype.slice.call(head, newline + 1).buffer);
    [this.lengths, this.#directory] = [numbers.subarray(0, -BUCKETS - 1), numbers.subarray(-BUCKETS - 1)];
    this.#body = PREAMBLE_BYTES + head.length;
  }

  /** The file stays open, so another process may delete it meanwhile. */
  static open(path: string): Segment {
    const descriptor = openSync(path, 'r');
    try {
      return new Segment(descriptor, path);
    } catch (error) {
      closeSync(descriptor);
      throw error;
    }
  }

  close(): void {
    if (typeof this.#source === 'number') closeSync(this.#source);
  }

  postingsOf(term: Term): Postings {
    const counts = new Map<number, number>();
    const forms = this.#linesOf(term).map(([, , at, length, check, positionsLength, positionsCheck]) => {
      const numbers = varints(this.#checked(at, length, check));
      const ranges = new Map<number, [number, number]>();
      for (let index = 0, slot = 0, from = 0; index < numbers.length; index += 3) {
        slot += numbers[index] ?? 0;
        counts.set(slot, (counts.get(slot) ?? 0) + (numbers[index + 1] ?? 0));
        ranges.set(slot, [from, (from += numbers[index + 2] ?? 0)]);
      }
      let bytes: Buffer | undefined;
      return (slot: number): number[] => {
        const range = ranges.get(slot);
        if (!range) return [];
        const positions = varints(
          (bytes ??= this.#checked(at + length, positionsLength, positionsCheck)).subarray(...range),
        );
        for (let index = 1; index < positions.length; index++)
          positions[index] = (positions[index] ?? 0) + (positions[index - 1] ?? 0);
        return positions;
      };
    });
    const [only] = forms.length === 1 ? forms : [];
    return { counts, positionsIn: only ?? ((slot) => forms.flatMap((form) => form(slot)).sort((a, b) => a - b)) };
  }

  #linesOf(term: Term): Line[] {
    const [from, to] = term.isPrefix ? bucketsOfPrefix(term.text) : [bucketOf(term.text), bucketOf(term.text) + 1];
    const found: Line[] = [];
    for (let bucket = from; bucket < to; bucket++) {
      const [start = 0, end = 0] = this.#directory.subarray(bucket, bucket + 2);
      if (start === end) continue;
      const bytes = this.#read(this.#body + start, end - start);
      if (bytes.readUInt32LE() !== checksum(bytes, 4)) throw new DamagedSegment(this.path);
      // As for the head.
      for (const line of JSON.parse(bytes.toString('utf8', 4)) as Line[]) {
        if (matchesTerm(term, line[0], () => line[1] || line[0])) found.push(line);
      }
    }
    return found;
  }

  #checked(at: number, length: number, check: number): Buffer {
    const bytes = this.#read(this.#body + at, length);
    if (checksum(bytes) !== check) throw new DamagedSegment(this.path);
    return bytes;
  }

  #read(at: number, length: number): Buffer {
    if (typeof this.#source !== 'number') return this.#source.subarray(at, at + length);
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.#source, bytes, 0, length, at) < length) throw new DamagedSegment(this.path);
    return bytes;
  }
}

function varints(bytes: Buffer): number[] {
  const numbers: number[] = [];
  for (let at = 0, value = 0, shift = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    value |= (byte & 0x7f) << shift;
    shift += 7;
    if (byte > 0x7f) continue;
    numbers.push(value);
    value = shift = 0;
  }
  return numbers;
}
