// The events that say what readers have made of a source.
import { enumShape, nullable } from '../../ledger/events/shape.ts';
import { writeAt, written } from '../../ledger/state/register.ts';
import { appended, replaced } from './prose.ts';
import { sourceIdShape, STATUSES } from './shapes.ts';
import { sourceEvent } from './source-event.ts';

export const statusSet = sourceEvent({
  type: 'source.status-set',
  description: 'The reading status changed. "included" and "excluded" also decide whether it is included.',
  shape: (t) =>
    t.Object({
      status: enumShape(t, STATUSES),
      reason: nullable(t, t.String()),
      read: t.Optional(t.Boolean({ description: 'It was read at the time of this event' })),
    }),
  apply(source, { status, reason, read }, stamp) {
    source.status = written(source.status ?? [], { status, reason }, stamp);
    if (status === 'included' || status === 'excluded') source.included = status === 'included';
    if (read) source.lastReadAt = stamp.at;
  },
  describe: ({ status, reason }) => `set it to ${status}${reason ? `: ${reason}` : ''}`,
});

export const prioritySet = sourceEvent({
  type: 'source.priority-set',
  description: 'The priority changed. By convention, a lower number comes first.',
  shape: (t) => t.Object({ priority: nullable(t, t.Integer()) }),
  apply(source, { priority }, stamp) {
    source.priority = written(source.priority ?? [], priority, stamp);
  },
  describe: ({ priority }) => `set its priority to ${priority}`,
});

export const notesSet = sourceEvent({
  type: 'source.notes-set',
  description: 'The notes were replaced, but for additions that the writer had not seen.',
  shape: (t) => t.Object({ text: t.String() }),
  apply(source, { text }, stamp) {
    source.notes = replaced(source.notes, text, stamp);
  },
  describe: () => 'replaced its notes',
});

export const notesAppended = sourceEvent({
  type: 'source.notes-appended',
  description: 'A line was added to the notes.',
  shape: (t) => t.Object({ text: t.String() }),
  apply(source, { text }, stamp) {
    source.notes = appended(source.notes, text, stamp);
  },
  describe: ({ text }) => `noted: ${text}`,
});

export const linked = sourceEvent({
  type: 'source.linked',
  description: 'A link from this source to another. There is one for each type and target.',
  shape: (t) => t.Object({ target: sourceIdShape(t), type: t.String({ minLength: 1 }), note: nullable(t, t.String()) }),
  apply: (source, { target, type, note }, stamp) =>
    writeAt((source.links ??= {}), `${type} ${target}`, { target, type, note }, stamp),
  describe: ({ target, type }) => `linked it: ${type} ${target}`,
});

export const unlinked = sourceEvent({
  type: 'source.unlinked',
  description: 'A link was removed.',
  shape: (t) => t.Object({ target: sourceIdShape(t), type: t.String() }),
  apply: (source, { target, type }, stamp) => writeAt((source.links ??= {}), `${type} ${target}`, null, stamp),
  describe: ({ target, type }) => `removed its link: ${type} ${target}`,
});

export const tagged = sourceEvent({
  type: 'source.tagged',
  description: 'Tags were added or removed.',
  shape: (t) => t.Object({ add: t.Array(t.String({ minLength: 1 })), remove: t.Array(t.String()) }),
  apply(source, { add, remove }, stamp) {
    for (const tag of add) writeAt((source.tags ??= {}), tag, tag, stamp);
    for (const tag of remove) writeAt((source.tags ??= {}), tag, null, stamp);
  },
  describe: ({ add, remove }) =>
    `changed its tags: ${[...add.map((tag) => `+${tag}`), ...remove.map((tag) => `-${tag}`)].join(' ')}`,
});

export const READING_EVENTS = [statusSet, prioritySet, notesSet, notesAppended, linked, unlinked, tagged];
