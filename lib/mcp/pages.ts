import type { Envelope } from '../commands/session/session.ts';
import { KatzError } from '../errors/katz-error.ts';

/** About six thousand tokens. */
const PAGE_CHARS = 24_000;
/** A shorter field is repeated on every page. */
const LONG_CHARS = 2000;
const RESULTS_KEPT = 16;

interface Kept {
  tool: string;
  result: Envelope;
  /** The fields to page through, in turn. */
  long: [name: string, value: string | unknown[]][];
}

/** Cuts long results into pages. A result is kept, so that its pages agree and its command runs only once. */
export class Pages {
  readonly #kept = new Map<number, Kept>();
  #count = 0;

  first(tool: string, result: Envelope): Envelope {
    const long = Object.entries(result).filter((field): field is Kept['long'][number] => isLong(field[1]));
    const kept = { tool, result, long };
    const page = long.length > 0 ? pageOf(kept, ++this.#count, 0, 0) : result;
    if (page.next_cursor === undefined) return page;
    this.#kept.set(this.#count, kept);
    for (const id of [...this.#kept.keys()].slice(0, -RESULTS_KEPT)) this.#kept.delete(id);
    return page;
  }

  next(tool: string, cursor: unknown): Envelope {
    const [id = NaN, field = 0, at = 0] = /^(\d+)\.(\d+)\.(\d+)$/.exec(String(cursor))?.slice(1).map(Number) ?? [];
    const kept = this.#kept.get(id);
    if (kept?.tool === tool) return pageOf(kept, id, field, at);
    throw new KatzError('invalid_argument', 'That cursor is unknown, or has expired', {
      hint: 'Call the tool again without a cursor',
    });
  }
}

function isLong(value: unknown): boolean {
  if (typeof value === 'string') return value.length > LONG_CHARS;
  return Array.isArray(value) && (value.length > LONG_CHARS / 4 || JSON.stringify(value).length > LONG_CHARS);
}

function pageOf({ result, long }: Kept, id: number, firstField: number, start: number): Envelope {
  const page = { ...result };
  let room = PAGE_CHARS;
  for (const [index, [name, value]] of long.entries()) {
    const isDue = index >= firstField && page.next_cursor === undefined;
    const from = index === firstField ? start : 0;
    const [to, used] = isDue && room > 0 ? cut(value, from, room) : [from, 0];
    page[name] = value.slice(from, to);
    room -= used;
    if (isDue && to < value.length) page.next_cursor = `${id}.${index}.${to}`;
  }
  return page;
}

/** Where a page ends, and its size. It ends at a line's end if it can, and has at least one item. */
function cut(value: string | unknown[], from: number, room: number): [to: number, used: number] {
  if (typeof value === 'string') {
    if (from + room >= value.length) return [value.length, value.length - from];
    const line = value.lastIndexOf('\n', from + room) + 1;
    const to =
      line > from + room / 2 ? line : from + room + (/[\udc00-\udfff]/.test(value.charAt(from + room)) ? 1 : 0);
    return [to, room];
  }
  let [to, used] = [from, 0];
  for (; to < value.length; to++) {
    const size = JSON.stringify(value[to] ?? null).length + 1;
    if (to > from && used + size > room) break;
    used += size;
  }
  return [to, used];
}
