import { FIELDS } from './postings/layout.ts';
import type { Indexed } from './postings/segment-folder.ts';
import type { Postings, Segment } from './postings/segment.ts';
import { placesOf } from './query/places.ts';
import type { Pattern, Term } from './query/query.ts';

const WIDTH = FIELDS.length;

/** Documents, numbered from 0, each made of entries that lie in segments. Several may share an entry. */
export class Corpus {
  readonly ids: string[] = [];
  /** The tokens in each field of each document. */
  readonly lengths: Float32Array;
  readonly #numbers = new Map<string, number>();
  readonly #documents = new Map<Segment, (readonly number[] | undefined)[]>();

  /** `documentsOf` gives the ids of the documents that an entry is part of. */
  constructor(units: Iterable<Indexed>, documentsOf: (owner: string) => readonly string[]) {
    for (const { segment, first, count } of units) {
      const documents = this.#documents.get(segment) ?? [];
      this.#documents.set(segment, documents);
      for (let entry = first; entry < first + count; entry++) {
        documents[entry] = documentsOf(segment.head.owners[entry] ?? '').map(
          (id) => this.#numbers.get(id) ?? this.#enter(id),
        );
      }
    }
    this.lengths = new Float32Array(this.size * WIDTH);
    for (const [{ lengths }, documents] of this.#documents) {
      for (let slot = 0; slot < lengths.length; slot++)
        if (lengths[slot]) addTo(this.lengths, documents, slot, lengths[slot] ?? 0);
    }
  }

  get size(): number {
    return this.ids.length;
  }

  numberOf(id: string): number | undefined {
    return this.#numbers.get(id);
  }

  /** How often a pattern matches in each field of each document. */
  count(pattern: Pattern): Float32Array {
    const counts = new Float32Array(this.size * WIDTH);
    const [word] = pattern.kind === 'phrase' && pattern.terms.length === 1 ? pattern.terms : [];
    for (const [segment, documents] of this.#documents) {
      const read = new Map<Term, Postings>();
      const postingsOf = (term: Term): Postings => {
        const postings = read.get(term) ?? segment.postingsOf(term);
        read.set(term, postings);
        return postings;
      };
      for (const slot of candidates(pattern, postingsOf)) {
        if (!documents[Math.floor(slot / WIDTH)]) continue;
        const count = word
          ? postingsOf(word).counts.get(slot)
          : placesOf(pattern, (term) => postingsOf(term).positionsIn(slot)).length;
        addTo(counts, documents, slot, count ?? 0);
      }
    }
    return counts;
  }

  #enter(id: string): number {
    this.#numbers.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }
}

function addTo(sums: Float32Array, documents: (readonly number[] | undefined)[], slot: number, amount: number): void {
  const own = documents[Math.floor(slot / WIDTH)];
  for (let index = 0; own && index < own.length; index++) {
    const at = (own[index] ?? 0) * WIDTH + (slot % WIDTH);
    sums[at] = (sums[at] ?? 0) + amount;
  }
}

/** The slots that have the words of a pattern, in whatever order. */
function candidates(pattern: Pattern, postingsOf: (term: Term) => Postings): number[] {
  if (pattern.kind === 'either') return [...new Set(pattern.parts.flatMap((part) => candidates(part, postingsOf)))];
  if (pattern.kind === 'near') {
    const right = new Set(candidates(pattern.right, postingsOf));
    return candidates(pattern.left, postingsOf).filter((slot) => right.has(slot));
  }
  const [rarest, ...others] = pattern.terms.map((term) => postingsOf(term).counts).sort((a, b) => a.size - b.size);
  return [...(rarest?.keys() ?? [])].filter((slot) => others.every((counts) => counts.has(slot)));
}
