import { countAtMost } from './utf8-text.ts';

/** A stretch of one sequence, and what stands for it in the other. Either may be empty. */
export interface Hunk {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** Up to this many cells, a stretch with no unique item is compared exactly. Beyond, it counts as replaced. */
const LARGEST_TABLE = 4_000_000;

/** Patience diff: for each item of `a`, the index of its partner in `b`, or -1. Partners ascend. */
export function pairUp(a: ArrayLike<number>, b: ArrayLike<number>): Int32Array {
  const partners = new Int32Array(a.length).fill(-1);
  const pending: Hunk[] = [{ oldStart: 0, oldEnd: a.length, newStart: 0, newEnd: b.length }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { oldStart, oldEnd, newStart, newEnd } = next;
    while (oldStart < oldEnd && newStart < newEnd && a[oldStart] === b[newStart]) partners[oldStart++] = newStart++;
    while (oldStart < oldEnd && newStart < newEnd && a[oldEnd - 1] === b[newEnd - 1]) partners[--oldEnd] = --newEnd;
    if (oldStart === oldEnd || newStart === newEnd) continue;
    const rest = { oldStart, oldEnd, newStart, newEnd };
    const anchors = longestAscending(uniquePairs(a, b, rest));
    if (anchors.length === 0) pairExactly(a, b, rest, partners);
    for (const [old, fresh] of anchors) {
      partners[old] = fresh;
      pending.push({ oldStart, oldEnd: old, newStart, newEnd: fresh });
      [oldStart, newStart] = [old + 1, fresh + 1];
    }
    if (anchors.length > 0) pending.push({ oldStart, oldEnd, newStart, newEnd });
  }
  return partners;
}

/** Where two texts differ, in bytes, aligned by their words. Between the hunks they are the same, byte for byte. */
export function changedBytes(before: Buffer, after: Buffer): Hunk[] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before[before.length - tail - 1] === after[after.length - tail - 1]) tail++;
  while (head > 0 && !isSpace(before[head - 1])) head--;
  while (tail > 0 && !isSpace(before[before.length - tail])) tail--;

  const ids = new Map<string, number>();
  const [old, fresh] = [wordsOf(before, head, tail, ids), wordsOf(after, head, tail, ids)];
  const partners = pairUp(old.ids, fresh.ids);
  const hunks: Hunk[] = [];
  let [oldStart, newStart] = [head, head];
  for (let at = 0; at <= partners.length; at++) {
    const partner = partners[at] ?? fresh.ids.length;
    if (partner < 0) continue;
    const [oldEnd, newEnd] = [old.starts[at] ?? before.length - tail, fresh.starts[partner] ?? after.length - tail];
    const isOneSpace = oldEnd - oldStart === 1 && newEnd - newStart === 1 && before[oldStart] === after[newStart];
    if (!isOneSpace && before.compare(after, newStart, newEnd, oldStart, oldEnd) !== 0)
      hunks.push({ oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [old.ends[at] ?? 0, fresh.ends[partner] ?? 0];
  }
  return hunks;
}

/** Where the words of two texts differ, in bytes. A change of white space alone is none. */
export function changedWords(before: Buffer, after: Buffer): Hunk[] {
  return changedBytes(before, after).flatMap((hunk) => {
    const [oldStart, oldEnd] = trimmed(before, hunk.oldStart, hunk.oldEnd);
    const [newStart, newEnd] = trimmed(after, hunk.newStart, hunk.newEnd);
    return oldStart < oldEnd || newStart < newEnd ? { oldStart, oldEnd, newStart, newEnd } : [];
  });
}

/** Maps a range of one text to the other. Where it starts or ends in changed words, it takes in all that replaced them. */
export function rangeMapper(before: Buffer, after: Buffer): (start: number, end: number) => [number, number] {
  const hunks = changedBytes(before, after);
  const starts = hunks.map(({ oldStart }) => oldStart);
  const map = (offset: number, side: 'newStart' | 'newEnd'): number => {
    const hunk = hunks[countAtMost(starts, side === 'newStart' ? offset : offset - 1) - 1];
    if (!hunk) return offset;
    return offset >= hunk.oldEnd ? offset - hunk.oldEnd + hunk.newEnd : hunk[side];
  };
  return (start, end) => trimmed(after, map(start, 'newStart'), map(end, 'newEnd'));
}

function isSpace(byte: number | undefined): boolean {
  return (byte ?? 0) <= 0x20;
}

function trimmed(text: Buffer, from: number, to: number): [number, number] {
  let [start, end] = [from, to];
  while (start < end && isSpace(text[start])) start++;
  while (start < end && isSpace(text[end - 1])) end--;
  return [start, end];
}

function wordsOf(
  text: Buffer,
  head: number,
  tail: number,
  known: Map<string, number>,
): { ids: number[]; starts: number[]; ends: number[] } {
  const [ids, starts, ends]: [number[], number[], number[]] = [[], [], []];
  const [part, words] = [text.toString('latin1', head, text.length - tail), /[^\0- ]+/g];
  for (let match = words.exec(part); match; match = words.exec(part)) {
    const id = known.get(match[0]) ?? known.size;
    if (id === known.size) known.set(match[0], id);
    ids.push(id);
    starts.push(head + match.index);
    ends.push(head + words.lastIndex);
  }
  return { ids, starts, ends };
}

function uniquePairs(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  { oldStart, oldEnd, newStart, newEnd }: Hunk,
): [number, number][] {
  const placesIn = (items: ArrayLike<number>, start: number, end: number): Map<number | undefined, number> => {
    const places = new Map<number | undefined, number>();
    for (let at = start; at < end; at++) places.set(items[at], places.has(items[at]) ? -1 : at);
    return places;
  };
  const inNew = placesIn(b, newStart, newEnd);
  const pairs: [number, number][] = [];
  for (const [item, old] of placesIn(a, oldStart, oldEnd)) {
    const fresh = inNew.get(item) ?? -1;
    if (old >= 0 && fresh >= 0) pairs.push([old, fresh]);
  }
  return pairs;
}

/** The longest run of pairs, in their order, whose second members ascend too. */
export function longestAscending<Pair extends readonly [unknown, number]>(pairs: readonly Pair[]): Pair[] {
  const [lasts, lastIndexes, previous]: [number[], number[], number[]] = [[], [], []];
  pairs.forEach(([, value], index) => {
    const length = countAtMost(lasts, value);
    [lasts[length], lastIndexes[length], previous[index]] = [value, index, lastIndexes[length - 1] ?? -1];
  });
  const run: Pair[] = [];
  for (let at = lastIndexes.at(-1) ?? -1, pair = pairs[at]; pair; at = previous[at] ?? -1, pair = pairs[at])
    run.push(pair);
  return run.reverse();
}

function pairExactly(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  { oldStart, oldEnd, newStart, newEnd }: Hunk,
  partners: Int32Array,
): void {
  const [rows, width] = [oldEnd - oldStart, newEnd - newStart + 1];
  if (rows * width > LARGEST_TABLE) return;
  const common = new Uint16Array((rows + 1) * width);
  const at = (i: number, j: number): number => common[i * width + j] ?? 0;
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = width - 2; j >= 0; j--) {
      common[i * width + j] =
        a[oldStart + i] === b[newStart + j] ? at(i + 1, j + 1) + 1 : Math.max(at(i + 1, j), at(i, j + 1));
    }
  }
  for (let i = 0, j = 0; i < rows && j < width - 1;) {
    if (a[oldStart + i] === b[newStart + j]) partners[oldStart + i++] = newStart + j++;
    else if (at(i + 1, j) >= at(i, j + 1)) i++;
    else j++;
  }
}
