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
    const filled = Math.round((WIDTH * done) / Math.max(1, total));
    const line = `${label} [${'#'.repeat(filled).padEnd(WIDTH, '.')}] ${done}/${total}`;
    this.#isShown = true;
    this.#channel.write(`\r${line.slice(0, columns - 1)}\x1b[K`).catch(() => {});
  }

  clear(): void {
    if (this.#isShown) this.#channel.write('\r\x1b[K').catch(() => {});
    this.#isShown = false;
  }
}
