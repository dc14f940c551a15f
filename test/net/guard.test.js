import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BLOCKED_CODE, checkAddress, guardedLookup, isPublicAddress } from '../../lib/net/address-guard.ts';
import { createHttp } from '../../lib/net/client.ts';
import { proxyFor, Routes } from '../../lib/net/routes.ts';
import { closeRigs, faultOf, redirect, rig } from './rig.js';

const words = (text) => text.split(/\s+/);
const lookUp = (lookup, all) =>
  new Promise((resolve) => lookup('a.example', { all }, (error, found) => resolve(error?.code ?? found)));
test.after.each(closeRigs);

test('an address that is not public is refused in every spelling', () => {
  const hosts = words(`127.0.0.1 127.1 2130706433 0x7f000001 0177.0.0.1 0 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1
    100.64.0.1 224.0.0.1 255.255.255.255 [::] [::1] [::ffff:10.0.0.1] [::ffff:7f00:1] [::ffff:0:0] [::10.0.0.1]
    [64:ff9b::a00:1] [64:ff9b::] [2002:a00:1::] [fe80::1] [fd00::1] [ff02::1] localhost LOCALHOST. a.localhost printer
    a.example:8080 me:pw@a.example`);
  for (const url of [...hosts.map((host) => `http://${host}/`), 'file:///a.pdf', 'ftp://a.example/'])
    assert.throws(
      () => checkAddress(new URL(url), false),
      ({ code }) => code === 'blocked_address',
      url,
    );
  for (const address of words('93.184.216.34 172.32.0.1 2606:2800::1 ::ffff:93.184.216.34 64:ff9b::5db8:d822'))
    assert.ok(isPublicAddress(address), address);
});

test('a lookup gives the socket the addresses that it checked, and none if any is private', async () => {
  const answering = (...addresses) => guardedLookup(async () => addresses);
  assert.is(await lookUp(answering('93.184.216.34'), false), '93.184.216.34');
  assert.equal(await lookUp(answering('2606:2800::1'), true), [{ address: '2606:2800::1', family: 6 }]);
  assert.is(await lookUp(answering('93.184.216.34', '10.0.0.1'), true), BLOCKED_CODE);
  assert.is(await lookUp(answering(), true), 'ENOTFOUND');
});

test('a direct route looks names up through the guard, and a proxied one checks them first', async () => {
  const resolver = async () => ['10.0.0.1'];
  const options = { isUsersOwn: false, keepAlive: true, signal: new AbortController().signal };
  for (const url of ['http://a.example/', 'https://a.example/']) {
    const { agent } = await new Routes({}, resolver).to(new URL(url), options);
    assert.is(await lookUp(agent.options.lookup, true), BLOCKED_CODE);
  }
  const proxied = new Routes({ HTTPS_PROXY: 'proxy.example' }, resolver);
  assert.is(await faultOf(proxied.to(new URL('https://a.example/'), options)), 'blocked_address');
});

test("each redirect is checked, and the user's own address passes by the gateway", async () => {
  const own = await rig(({ url }) => (url.endsWith('away') ? redirect(`${gateway.url}/x`) : { body: 'own' }));
  const { http, gateway, requests } = await rig(() => redirect(`${own.gateway.url}/x`));
  assert.is(await faultOf(http.request('https://a.example/')), 'blocked_address');
  assert.is(`${(await http.request(`${own.gateway.url}/x`, { isUsersOwn: true })).bytes}`, 'own');
  assert.is(await faultOf(http.request(`${own.gateway.url}/away`, { isUsersOwn: true })), 'blocked_address');
  assert.equal([requests.length, own.requests.length], [1, 2]);
});

test('the proxy goes by the scheme, and NO_PROXY matches whole labels and ports', () => {
  const env = { HTTP_PROXY: 'plain:1', https_proxy: 'http://safe:2', NO_PROXY: '.a.example, b.example:80' };
  for (const [url, host] of [
    ['http://c.example', 'plain:1'],
    ['https://nota.example', 'safe:2'],
    ['https://b.example', 'safe:2'],
    ['http://b.example'],
    ['https://a.example'],
    ['https://www.a.example'],
    ['http://localhost:11434'],
  ])
    assert.is(proxyFor(new URL(url), env)?.host, host, url);
  assert.is(proxyFor(new URL('http://c.example'), { ...env, NO_PROXY: '*' }), undefined);
});

test('a proxy is handed http whole and asked for a tunnel for https, which a signal closes', async () => {
  const server = createServer(({ url, headers }, response) => response.end(`${url} ${headers['proxy-authorization']}`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = `http://me:pw@127.0.0.1:${server.address().port}`;
  const http = createHttp({ env: { HTTP_PROXY: proxy, HTTPS_PROXY: proxy }, resolver: async () => [] });
  try {
    assert.is(`${(await http.request('http://a.example/x?q')).bytes}`, `http://a.example/x?q Basic ${btoa('me:pw')}`);
    const controller = new AbortController();
    const fault = faultOf(http.request('https://a.example/x', { signal: controller.signal }));
    const [{ url }, socket] = await once(server, 'connect');
    controller.abort();
    await once(socket.resume(), 'end');
    socket.destroy();
    assert.equal([url, await fault], ['a.example:443', 'timeout']);
  } finally {
    server.close();
  }
});

test.run();
