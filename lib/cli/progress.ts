import type { Channel } from './streams.ts';

/** Work that ends sooner shows no bar. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const WIDTH = 30;

/** A bar on one line of a terminal. Anything else that is printed must clear it first. */
export class ProgressBar {
  readonly #channel: Channel;
  #next: number | undefined;
  #isShown = false;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  show(label: string, done: number, total: number): void {
    const now = performance.now();
    if (now < (this.#next ??= now + QUIET_MS)) return;
    this.#next = now + REDRAW_MS;
    const columns = this.#channel.columns();
    if (columns === undefined) return;
    // The bar gives way to the label and the count.
    const width = Math.max(0, Math.min(WIDTH, columns - 1 - `${label} [] ${total}/${total}`.length));
    const filled = Math.round((width * done) / Math.max(1, total));
    const line = `${label} [${'#'.repeat(filled).padEnd(width, '.')}] ${done}/${total}`;
    this.#isShown = true;
    this.#channel.write(`\r${line.slice(0, columns - 1)}\x1b[K`).catch(() => {});
  }

  clear(): void {
    if (this.#isShown) this.#channel.write('\r\x1b[K').catch(() => {});
    this.#isShown = false;
  }
}
