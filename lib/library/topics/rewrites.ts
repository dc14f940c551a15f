import { eventsOf } from '../../ledger/events/event-type.ts';
import { objectIdShape } from '../../ledger/events/shape.ts';
import { topic } from '../../ledger/state/topic.ts';
import { counted } from '../../text/plain.ts';

/** For each commit that took the place of others: the commits that it stands for, however many rewrites ago. */
export type Rewrites = Record<string, string[]>;

export const rewritten = eventsOf<Rewrites>()({
  type: 'rewrites.noted',
  description: 'Commits at which sources were added were amended or rebased. The new ones get their notes too.',
  shape: (t) =>
    t.Object({ moves: t.Array(t.Object({ from: objectIdShape(t, 'Before'), to: objectIdShape(t, 'After') })) }),
  apply(state, { moves }) {
    for (const { from, to } of moves) {
      state[to] = [...new Set([...(state[to] ?? []), ...(state[from] ?? []), from])].filter((commit) => commit !== to);
    }
  },
  describe: ({ moves }) => `followed ${counted(moves.length, 'rewritten commit')}`,
});

export const rewrites = topic<Rewrites>('rewrites', { events: [rewritten], initial: () => ({}) });
