import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createHttp } from '../../lib/net/client.ts';
import { startGateway } from '../support/gateway.js';

const open = [];

/** A client that can reach nothing but a server with this handler, and an empty folder. */
export async function rig(handler, { isCached, ...options } = {}) {
  const gateway = await startGateway(handler);
  const folder = mkdtempSync(join(tmpdir(), 'katz-net-'));
  const settings = { env: { KATZ_GATEWAY: gateway.url }, cacheFolder: isCached ? folder : undefined, ...options };
  const made = { gateway, requests: gateway.requests, folder, settings, http: createHttp(settings) };
  open.push(made);
  return made;
}

export async function closeRigs() {
  for (const { http, gateway, folder } of open.splice(0)) {
    http.close();
    await gateway.close();
    rmSync(folder, { recursive: true });
  }
}

export const failureOf = (promise) =>
  promise.then(
    () => ({ fault: 'none' }),
    (error) => error,
  );
export const faultOf = async (promise) => (await failureOf(promise)).fault;
export const redirect = (location, status = 302) => ({ status, headers: { location } });

export const stall = (start) => (_, response) => {
  response.write(start);
  return true;
};

export const cut = (start, headers) => (_, response) => {
  response.writeHead(200, headers).write(start, () => response.destroy());
  return true;
};

export const endless = (start) => (_, response) => {
  const more = () => response.write(Buffer.alloc(65536, 'x'));
  response.on('drain', more).write(start);
  more();
  return true;
};
