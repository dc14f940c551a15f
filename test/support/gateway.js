import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * A loopback server to name in KATZ_GATEWAY. The handler gets `({ method, url, headers, body }, response)`, with `url`
 * as written (always as https) and `body` as text. It returns `{ status, headers, body, json }`, undefined for 404,
 * or true once it has taken `response` over. If it throws, the reply is 400 and `close` throws the same.
 */
export async function startGateway(handler) {
  const requests = [];
  const failures = [];
  const server = createServer(async (incoming, response) => {
    const body = await text(incoming).catch(() => undefined);
    if (body === undefined) return;
    const request = { method: incoming.method, url: `https:/${incoming.url}`, headers: incoming.headers, body };
    requests.push(request);
    try {
      const reply = (await handler(request, response)) ?? { status: 404, body: 'Not found' };
      if (reply === true) return;
      const isJson = reply.json !== undefined;
      response.statusCode = reply.status ?? 200;
      if (isJson) response.setHeader('content-type', 'application/json');
      for (const [name, value] of Object.entries(reply.headers ?? {})) response.setHeader(name, value);
      response.end(isJson ? JSON.stringify(reply.json) : reply.body);
    } catch (error) {
      failures.push(error);
      response.statusCode = 400;
      response.end(String(error));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
      if (failures.length > 0) throw failures[0];
    },
  };
}
