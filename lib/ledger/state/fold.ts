import type { ObjectStore } from '../../git/object-store.ts';
import { compareStrings } from '../../text/compare-strings.ts';
import type { Problem } from '../events/admission.ts';
import type { StoredEvent } from '../events/envelope.ts';
import type { Stamp } from '../events/event-type.ts';
import { orderEvents } from '../events/order.ts';
import { payloadProblem, readEvent } from '../events/read-events.ts';
import { loadSchemas, type SchemaCheck } from '../events/schemas.ts';
import { entityFolder, eventPath, type Collection } from './collection.ts';

/** An entity's state, with what a writer needs in order to add an event to it. */
export interface Folded<State = unknown> {
  state: State;
  clock: number;
  heads: string[];
  /** The files that the fold passed over. */
  skipped: Problem[];
  /** Some payload lies outside the entity's folder, among the texts. */
  usesTexts?: true;
}

export interface EntityEvents {
  events: StoredEvent[];
  skipped: Problem[];
}

/** The state of one entity: a pure function of the set of its events. */
export function fold<State>(
  collection: Collection<State>,
  { events, skipped }: EntityEvents,
  check: SchemaCheck,
): Folded<State> {
  const { ordered, heads } = orderEvents(events);
  const folded: Folded<State> = {
    state: collection.initial(),
    clock: ordered.at(-1)?.clock ?? 0,
    heads,
    skipped: [...skipped],
  };
  for (const { event, saw } of ordered) {
    if (event.data_text !== undefined) folded.usesTexts = true;
    const type = collection.events.find((candidate) => candidate.type === event.type);
    const problem = payloadProblem(event, eventPath(collection, event.entity, event.id), type !== undefined, check);
    if (problem) folded.skipped.push(problem);
    else type?.apply(folded.state, event.data, stampOf(event, saw));
  }
  folded.skipped.sort((a, b) => compareStrings(a.path, b.path));
  return folded;
}

export function stampOf({ id, at, author, head }: StoredEvent, saw: Stamp['saw']): Stamp {
  return { id, at, author: author.name, head, saw };
}

/** One entity's folder in the ledger with the tree `root`. */
export interface EntityPlace {
  root: string;
  id: string;
  tree: string | undefined;
}

export async function readEntityEvents(
  objects: ObjectStore,
  collection: Collection,
  { root, id, tree }: EntityPlace,
): Promise<EntityEvents> {
  const files = await objects.files(tree, `${entityFolder(collection, id)}/`);
  const read = await Promise.all(files.map(async (file) => ({ file, found: await readEvent(objects, root, file) })));
  const result: EntityEvents = { events: [], skipped: [] };
  for (const { file, found } of read) {
    if (found.problem) result.skipped.push(found.problem);
    else if (found.event && isInPlace(collection, found.event, file.path)) result.events.push(found.event);
    else result.skipped.push(misplacedEvent(file.path));
  }
  return result;
}

export async function foldEntity<State>(
  objects: ObjectStore,
  collection: Collection<State>,
  place: EntityPlace,
): Promise<Folded<State>> {
  const [events, check] = await Promise.all([readEntityEvents(objects, collection, place), loadSchemas()]);
  return fold(collection, events, check);
}

export function isInPlace(collection: Collection, event: StoredEvent, path: string): boolean {
  return collection.ids.test(event.entity) && eventPath(collection, event.entity, event.id) === path;
}

export function misplacedEvent(path: string): Problem {
  return { code: 'misplaced_event', path, message: `${path} is not in the folder of the record that it names` };
}
