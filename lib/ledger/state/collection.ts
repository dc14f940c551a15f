import type { EventType } from '../events/event-type.ts';
import type { Conflict } from './register.ts';

/**
 * Where an entity's events lie.
 * - many: `<folder>/<ab>/<id>/<event>.json`, for many entities with few events each
 * - long: `<folder>/<id>/<ab>/<event>.json`, for few entities with many events each
 * - few: `<folder>/<id>/<event>.json`
 */
export type Layout = 'many' | 'long' | 'few';

/** A way to reduce each entity to a row of an index. */
export interface Projection<State = unknown, Row = unknown> {
  name: string;
  /** Undefined leaves the entity out. */
  summarise(state: State, id: string): Row | undefined;
}

/**
 * One kind of entity, named by its singular noun. Its own rows hold the little that lists need.
 * States and rows must survive JSON, which is how they are cached.
 */
export interface Collection<State = unknown, Row = unknown> extends Projection<State, Row> {
  folder: string;
  layout: Layout;
  /** The ids that its entities may have. */
  ids: RegExp;
  events: readonly EventType<State>[];
  initial(): State;
  conflicts(state: State, id: string): Conflict[];
  /** Conflicts between entities, which no one of them shows. */
  conflictsAmong?(rows: readonly Row[]): (Conflict & { id: string })[];
}

/** The folder, directly under the collection's, that holds an entity. It is also the unit of the cache. */
export function shardOf({ layout }: Collection, id: string): string {
  if (layout !== 'many') return id;
  const digits = id.indexOf('_') + 1;
  return id.slice(digits, digits + 2);
}

export function entityFolder(collection: Collection, id: string): string {
  const shard = `${collection.folder}/${shardOf(collection, id)}`;
  return collection.layout === 'many' ? `${shard}/${id}` : shard;
}

export function eventPath(collection: Collection, entity: string, event: string): string {
  const fan = collection.layout === 'long' ? `${event.slice(0, 2)}/` : '';
  return `${entityFolder(collection, entity)}/${fan}${event}.json`;
}
