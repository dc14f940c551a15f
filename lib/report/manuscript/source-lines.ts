import { type CharRange, countAtMost } from '../../text/utf8-text.ts';
import type { Run } from './pieces.ts';

/** From `index` in an excerpt until the next stretch, the excerpt is a copy of the source from `offset`. */
interface Stretch {
  index: number;
  offset: number;
}

/** The content of a block as the parser hands it over, without markers or indentation, tied back to the source. */
export class Excerpt {
  readonly #stretches: readonly Stretch[];
  readonly #indexes: readonly number[];

  constructor(stretches: readonly Stretch[]) {
    this.#stretches = stretches;
    this.#indexes = stretches.map(({ index }) => index);
  }

  /** The runs for text that was copied from this excerpt, starting at `from`. */
  copy(text: string, from: number): Run[] {
    const runs: Run[] = [];
    for (let done = 0; done < text.length;) {
      const next = this.#indexes[countAtMost(this.#indexes, from + done)] ?? Infinity;
      const part = text.slice(done, next - from);
      const start = this.#offsetAt(from + done);
      runs.push({ kind: 'run', text: part, start, end: start + part.length });
      done += part.length;
    }
    return runs;
  }

  /** The run for text that stands for a part of this excerpt, as "&" does for "&amp;". */
  substitute(text: string, { start, end }: CharRange): Run {
    return { kind: 'run', text, start: this.#offsetAt(start), end: this.#offsetAt(end - 1) + 1 };
  }

  #offsetAt(index: number): number {
    const stretch = this.#stretches[countAtMost(this.#indexes, index) - 1];
    return stretch ? stretch.offset + index - stretch.index : 0;
  }
}

/** Finds the content of blocks in the source, since markdown-it reports only their lines. */
export class SourceLines {
  readonly #lines: readonly string[];
  readonly #starts: readonly number[];

  constructor(source: string) {
    this.#lines = source.split(/\r\n?|\n/);
    this.#starts = [0, ...Array.from(source.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  startOf(line: number): number {
    return this.#starts[line] ?? 0;
  }

  /** For paragraphs and code, where each line of content is the end of a line of source. */
  lines(content: string, firstLine: number): Excerpt {
    const stretches: Stretch[] = [];
    let index = 0;
    for (const [count, text] of content.split('\n').entries()) {
      const source = this.#lines[firstLine + count] ?? '';
      const start = this.startOf(firstLine + count);
      // The parser turns part of a tab into spaces, so indentation need not be a copy.
      const copied = source.includes(text) ? text : text.trimStart();
      if (copied !== text) stretches.push({ index, offset: start });
      const column = Math.max(0, source.lastIndexOf(copied));
      stretches.push({ index: index + text.length - copied.length, offset: start + column });
      index += text.length + 1;
    }
    return new Excerpt(stretches);
  }

  /** For a heading that starts with `marker` and may end with one too. */
  heading(content: string, line: number, marker: string): Excerpt {
    const source = this.#lines[line] ?? '';
    const column = source.indexOf(content, source.indexOf(marker) + marker.length);
    return new Excerpt([{ index: 0, offset: this.startOf(line) + column }]);
  }

  /** For a table row: call the result with the content of each cell in turn. */
  cells(line: number): (content: string) => Excerpt {
    const source = this.#lines[line] ?? '';
    let column = 0;
    return (content) => {
      const written = content.replaceAll('|', '\\|');
      column = Math.max(0, source.indexOf(written, column));
      const offset = this.startOf(line) + column;
      column += written.length;
      const pipes = Array.from(content.matchAll(/\|/g), ({ index }, n) => ({ index, offset: offset + index + n + 1 }));
      return new Excerpt([{ index: 0, offset }, ...pipes]);
    };
  }
}
