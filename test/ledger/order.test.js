import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { orderEvents } from '../../lib/ledger/events/order.ts';

const event = (id, after, clock, at = '2026-01-01T00:00:00Z') => ({ id, after, clock, at });
const idsOf = (events) => orderEvents(events).ordered.map((one) => one.event.id);

/** Histories in which each event names some of the earlier ones, with honest clocks and arbitrary times. */
const histories = fc
  .array(fc.tuple(fc.array(fc.nat(), { maxLength: 3 }), fc.nat(9)), { maxLength: 25 })
  .map((steps) => {
    const events = [];
    for (const [picks, second] of steps) {
      const parents = events.length > 0 ? [...new Set(picks.map((pick) => events[pick % events.length]))] : [];
      const clock = Math.max(0, ...parents.map((parent) => parent.clock)) + 1;
      events.push(
        event(
          `e${events.length}`,
          parents.map(({ id }) => id),
          clock,
          `2026-01-01T00:00:0${second}Z`,
        ),
      );
    }
    return events;
  });

test('an event has seen exactly its ancestors', () => {
  const property = fc.property(histories, (events) => {
    const ancestors = new Map();
    for (const { id, after } of events) ancestors.set(id, new Set(after.flatMap((p) => [p, ...ancestors.get(p)])));
    const { ordered, heads } = orderEvents(events.toReversed());
    ordered.forEach(({ event: { id }, saw }, position) => {
      for (const { event: earlier } of ordered.slice(0, position))
        assert.is(saw(earlier.id), ancestors.get(id).has(earlier.id));
    });
    assert.equal(
      heads,
      events
        .map(({ id }) => id)
        .filter((id) => !events.some(({ after }) => after.includes(id)))
        .sort(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a wrong system clock cannot undo a later change', () => {
  assert.equal(idsOf([event('b', ['a'], 2, '1999-01-01T00:00:00Z'), event('a', [], 1, '2030-01-01T00:00:00Z')]), [
    'a',
    'b',
  ]);
});

test('concurrent events are ordered by time, fractions included, and then by id', () => {
  const at = (seconds) => `2026-01-01T00:00:${seconds}Z`;
  assert.equal(idsOf([event('a', [], 1, at('01.5')), event('c', [], 1, at('01')), event('b', [], 1, at('01'))]), [
    'b',
    'c',
    'a',
  ]);
});

test('an event at the highest clock does not outrank those written after it', () => {
  assert.equal(idsOf([event('a', ['z'], 2 ** 48), event('z', [], 2 ** 48, '9999-01-01T00:00:00Z')]), ['z', 'a']);
});

test('an event that names an absent one is taken to have seen those with a lower clock', () => {
  const { ordered } = orderEvents([event('a', [], 1), event('c', ['gone'], 3), event('b', ['a'], 3)]);
  assert.equal([ordered[2].saw('a'), ordered[2].saw('b')], [true, false]);
});

test('a chain of 50,000 events is ordered', () => {
  const chain = Array.from({ length: 50_000 }, (_, n) => event(`e${n}`, n ? [`e${n - 1}`] : [], 1));
  assert.equal(orderEvents(chain).heads, ['e49999']);
});

test.run();
