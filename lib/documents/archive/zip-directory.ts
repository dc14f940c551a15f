export interface ZipEntry {
  path: string;
  method: number;
  encrypted: boolean;
  crc: number;
  packedSize: number;
  /** As the archive states it, which may be a lie. */
  size: number;
  offset: number;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;

/** The entries in a zip's central directory, or nothing if it has none that can be read. */
export function listEntries(bytes: Buffer): ZipEntry[] | undefined {
  const end = bytes.length < END_RECORD_BYTES ? -1 : bytes.lastIndexOf(END_RECORD, -END_RECORD_BYTES);
  if (end < 0) return undefined;
  try {
    const entries: ZipEntry[] = [];
    let at = directoryStart(bytes, end);
    while (bytes.readUInt32LE(at) === ENTRY) {
      const pathEnd = at + ENTRY_BYTES + bytes.readUInt16LE(at + 28);
      const extraEnd = pathEnd + bytes.readUInt16LE(at + 30);
      const widen = widener(bytes.subarray(pathEnd, extraEnd));
      entries.push({
        path: bytes.toString('utf8', at + ENTRY_BYTES, pathEnd).replaceAll('\\', '/'),
        method: bytes.readUInt16LE(at + 10),
        encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
        crc: bytes.readUInt32LE(at + 16),
        size: widen(bytes.readUInt32LE(at + 24)),
        packedSize: widen(bytes.readUInt32LE(at + 20)),
        offset: widen(bytes.readUInt32LE(at + 42)),
      });
      at = extraEnd + bytes.readUInt16LE(at + 32);
    }
    return entries.length > 0 ? entries : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function directoryStart(bytes: Buffer, end: number): number {
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator < 0 || bytes.readUInt32LE(locator) !== ZIP64_LOCATOR) return bytes.readUInt32LE(end + 16);
  return Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(locator + 8)) + 48));
}

/** The ZIP64 field holds, in order, only those numbers that did not fit their usual place. */
function widener(extra: Buffer): (value: number) => number {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return (value) => (value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE((at += 8))) : value);
}
