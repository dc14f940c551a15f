import { compareStrings } from '../../text/compare-strings.ts';
import { toFieldValue } from '../csl/field-values.ts';
import { tidy } from '../csl/rich-text.ts';
import type { Field } from '../entry.ts';
import { textToLatex } from '../latex/from-unicode.ts';
import type { Slot } from './tags.ts';

/** Moves a record's values into fields, and remembers which have found no place. */
export class RecordReader {
  readonly fields: Field[] = [];
  private readonly tags = new Map<string, string[]>();

  constructor(tags: Map<string, string[]>) {
    for (const [tag, values] of tags) this.tags.set(tag, values.map(tidy).filter(Boolean));
  }

  values(tag: string): string[] {
    return this.tags.get(tag) ?? [];
  }

  /** Removes and returns the values of a tag that pass the test. */
  take(tag: string, test: (value: string, index: number) => boolean = () => true): string[] {
    const [taken, left]: [string[], string[]] = [[], []];
    for (const [index, value] of this.values(tag).entries()) (test(value, index) ? taken : left).push(value);
    if (taken.length > 0) this.tags.set(tag, left);
    return taken;
  }

  add(name: string, value: string): void {
    if (value !== '') this.fields.push({ name, value });
  }

  /** Fills a field from the first value that its tags have, and drops that value's repeats. */
  fill([name, tags]: Slot): void {
    let chosen = '';
    for (const tag of tags) {
      this.take(tag, (text) => {
        // Zotero reads RIS's italics but not `nocase`, so the braces for it could not be written back.
        const value = toFieldValue(name, text.replaceAll('<span class="nocase">', '<span>'));
        chosen ||= value;
        return value === chosen;
      });
    }
    this.add(name, chosen);
  }

  /** A `ris-xx` field for each tag that is left, with a line for each value. */
  leftovers(): Field[] {
    const left = [...this.tags].filter(([, values]) => values.length > 0).sort(([a], [b]) => compareStrings(a, b));
    return left.map(([tag, values]) => ({ name: `ris-${tag.toLowerCase()}`, value: textToLatex(values.join('\n')) }));
  }
}
