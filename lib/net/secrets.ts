import type { HttpReply, HttpRequest } from './http.ts';

/** Anything shorter would be found in replies by chance. */
const SHORTEST_SECRET = 6;

/** A request's keys, and the places where a service might echo them. */
export class Secrets {
  readonly #parameters: [string, string][];
  readonly #spellings: string[];

  constructor({ secretHeaders = {}, secretParameters = {} }: HttpRequest) {
    this.#parameters = Object.entries(secretParameters);
    this.#spellings = [...Object.values(secretHeaders), ...Object.values(secretParameters)]
      .map((value) => value.replace(/^(Bearer|Basic) /i, ''))
      .filter((value) => value.length >= SHORTEST_SECRET)
      .flatMap((value) => [value, encodeURIComponent(value)]);
  }

  addedTo(url: URL): URL {
    const added = new URL(url);
    if (this.#parameters.length > 0)
      added.search = [url.search.slice(1), new URLSearchParams(this.#parameters).toString()].filter(Boolean).join('&');
    return added;
  }

  /** A redirect often repeats the query that it was sent. */
  removedFrom(url: URL): URL {
    const removed = new URL(url);
    for (const [name, value] of url.searchParams)
      if (this.areIn(value) || this.#parameters.some((secret) => secret[0] === name && secret[1] === value))
        removed.searchParams.delete(name);
    return removed;
  }

  areIn(text: string | Buffer): boolean {
    return this.#spellings.some((secret) => text.includes(secret));
  }

  /** Headers and the bodies of errors are apt to be shown. */
  hiddenIn<Reply extends HttpReply>(reply: Reply): Reply {
    const hide = (text: string): string => this.#spellings.reduce((rest, each) => rest.replaceAll(each, '***'), text);
    return {
      ...reply,
      url: hide(reply.url),
      headers: Object.fromEntries(Object.entries(reply.headers).map(([name, value]) => [name, hide(value)])),
      bytes: reply.status >= 300 && this.areIn(reply.bytes) ? Buffer.from(hide(reply.bytes.toString())) : reply.bytes,
    };
  }
}
