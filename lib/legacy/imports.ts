import { eventsOf } from '../ledger/events/event-type.ts';
import { jsonObjectShape } from '../ledger/events/shape.ts';
import { topic } from '../ledger/state/topic.ts';

interface Imports {
  /** What has been taken over, so that it is not taken twice. */
  marks: string[];
}

export const imported = eventsOf<Imports>()({
  type: 'imports.noted',
  description: "Something that another tool recorded, such as a line of dewey's activity log.",
  shape: (t) =>
    t.Object({
      mark: t.String({ description: 'Tells it from all others' }),
      action: t.String(),
      details: jsonObjectShape(t, 'As that tool wrote it'),
    }),
  apply(state, { mark }) {
    state.marks.push(mark);
  },
  describe: ({ action, details }) =>
    [action, ...Object.values(details).filter((value) => typeof value === 'string')].join(' '),
});

export const imports = topic<Imports>('imports', { events: [imported], initial: () => ({ marks: [] }) });
