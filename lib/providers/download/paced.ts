import { setTimeout as sleep } from 'node:timers/promises';
import type { Http } from '../../net/http.ts';

/** Publishers ban a whole institution for what looks like systematic downloading. */
const GAP_MS = 1000;

/** Starts one request a second, to whichever hosts they go. */
export function paced(http: Http): Http {
  let next = 0;
  const turn = (): Promise<void> => {
    const now = performance.now();
    const start = Math.max(now, next);
    next = start + GAP_MS;
    return sleep(start - now);
  };
  return {
    request: (...asked) => turn().then(() => http.request(...asked)),
    download: (...asked) => turn().then(() => http.download(...asked)),
    close: () => http.close(),
  };
}
