import type { Static, TSchema } from '@sinclair/typebox';
import type { Shape } from './shape.ts';

/** What a fold may know of an event besides its payload. */
export interface Stamp {
  id: string;
  at: string;
  author: string;
  head: string | null;
  /** Whether the writer had seen an event that comes earlier in the order. If not, the two were concurrent. */
  saw: (earlier: string) => boolean;
}

/** One kind of event: its payload's shape, and what it does to an entity's state. */
export interface EventType<State, Data = unknown> {
  type: string;
  description: string;
  shape: Shape;
  /** Changes `state` in place. It must depend on its arguments alone, and accept any payload of the right shape. */
  apply(state: State, data: Data, stamp: Stamp): void;
  /** One line for the activity log. */
  describe(data: Data): string;
}

interface Declaration<State, T extends TSchema> extends EventType<State, Static<T>> {
  shape: Shape<T>;
}

/** Declares the event types of one kind of entity, inferring each payload's type from its shape. */
export function eventsOf<State>(): <T extends TSchema>(type: Declaration<State, T>) => EventType<State, Static<T>> {
  return (type) => type;
}
