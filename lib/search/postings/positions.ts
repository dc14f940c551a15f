// A word's positions in one slot are stored as the steps between them, seven bits to a byte.

/** Returns how far `into` is then filled. */
export function readPositions(bytes: Buffer, from: number, to: number, into: Int32Array, filled: number): number {
  let next = filled;
  for (let at = from, position = 0, shift = 0; at < to; at++) {
    const byte = bytes[at] ?? 0;
    position += (byte & 0x7f) << shift;
    shift += 7;
    if (byte > 0x7f) continue;
    into[next++] = position;
    shift = 0;
  }
  return next;
}

/**
 * Takes a phrase one word further. `marks` has, at each position where the phrase may start, the `turn` of the last
 * word that fitted. Returns the number of starts that this word, `offset` places into the phrase, fits too.
 */
export function markPositions(
  bytes: Buffer,
  from: number,
  to: number,
  marks: Int32Array,
  offset: number,
  turn: number,
): number {
  let count = 0;
  for (let at = from, start = -offset, shift = 0; at < to; at++) {
    const byte = bytes[at] ?? 0;
    start += (byte & 0x7f) << shift;
    shift += 7;
    if (byte > 0x7f) continue;
    shift = 0;
    if (offset > 0 && (start < 0 || marks[start] !== turn - 1)) continue;
    marks[start] = turn;
    count++;
  }
  return count;
}
