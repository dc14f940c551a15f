import { eventsOf } from '../../ledger/events/event-type.ts';
import { written } from '../../ledger/state/register.ts';
import type { SourceState } from './source-state.ts';

/** Declares an event of a source, which besides its own effect counts as activity. */
export const sourceEvent: ReturnType<typeof eventsOf<SourceState>> = (declared) => ({
  ...declared,
  apply(source, data, stamp) {
    const isFirst = source.added === undefined && declared.type === 'source.added';
    declared.apply(source, data, stamp);
    // Nobody can remove a source without having seen it added.
    if (isFirst) return;
    source.activity = written(source.activity ?? [], declared.type === 'source.removed' ? 'removed' : 'changed', stamp);
  },
});
