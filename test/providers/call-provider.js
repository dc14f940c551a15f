import { createHttp } from '../../lib/net/client.ts';
import { providerNamed } from '../../lib/providers/registry.ts';
import { startGateway } from '../support/gateway.js';

/**
 * Calls a provider's method through the real client, against a gateway that gives `replies` in turn, the last of them
 * again and again. Each request has a client of its own, so that no test waits for a host's rate limit.
 */
export async function callProvider(name, method, args, replies, { credentials = {}, signal } = {}) {
  const queue = [replies].flat();
  const gateway = await startGateway(() => (queue.length > 1 ? queue.shift() : queue[0]));
  const http = {
    request(url, options) {
      const client = createHttp({ env: { KATZ_GATEWAY: gateway.url } });
      return client.request(url, options).finally(() => client.close());
    },
  };
  const outcome = await providerNamed(name)
    [method]({ http, credentials, signal }, ...args)
    .then(
      (result) => ({ result }),
      (error) => ({ error }),
    );
  await gateway.close();
  const sent = gateway.requests.map(({ url, headers }) => {
    const { origin, pathname, searchParams } = new URL(url);
    return { url, address: origin + pathname, query: Object.fromEntries(searchParams), headers };
  });
  return { ...outcome, sent };
}

/** The same, where a failure fails the test. */
export async function answerOf(...args) {
  const outcome = await callProvider(...args);
  if (outcome.error) throw outcome.error;
  return outcome;
}
