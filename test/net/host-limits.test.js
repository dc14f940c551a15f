import { setImmediate as settled } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { announcedLimit, HostQueue, limitOf } from '../../lib/net/host-limits.ts';
import { waitOf } from '../../lib/net/retries.ts';

test('a queue admits no more than may be open, nor more than its rate', async () => {
  const queue = new HostQueue('a.example', { requests: 3, perMs: 3_600_000, atOnce: 2 });
  const controller = new AbortController();
  const admitted = [];
  const turns = [1, 2, 3, 4].map((turn) => queue.enter(controller.signal, 1000).then(() => admitted.push(turn)));
  await settled();
  assert.equal(admitted, [1, 2]);
  queue.leave();
  queue.leave();
  await settled();
  controller.abort();
  await Promise.allSettled(turns);
  assert.equal(admitted, [1, 2, 3]);
});

test('a slow host gets one request a second, unless its own limit is lower still', () => {
  assert.equal(limitOf('a.example', true), { requests: 1, perMs: 1000, atOnce: 1 });
  assert.equal(limitOf('export.arxiv.org', true), { requests: 1, perMs: 3000, atOnce: 1 });
});

test('an announced limit is taken up, and nonsense is not', () => {
  const old = limitOf('api.crossref.org');
  const saying = (limit, interval, atOnce) =>
    announcedLimit(
      { 'x-rate-limit-limit': limit, 'x-rate-limit-interval': interval, 'x-concurrency-limit': atOnce },
      old,
    );
  assert.equal(saying('10', '2s', '3'), { requests: 10, perMs: 2000, atOnce: 3 });
  assert.equal(saying('0', 'soon', '0'), old);
});

test('Retry-After is read as seconds or as a date', () => {
  const now = Date.parse('2026-01-01T00:00:00Z');
  const waits = ['2', 'Thu, 01 Jan 2026 00:01:00 GMT', 'Wed, 31 Dec 2025 00:00:00 GMT', 'soon', '-1'];
  assert.equal(
    waits.map((value) => waitOf(value, now)),
    [2000, 60_000, 0, undefined, undefined],
  );
});

test.run();
