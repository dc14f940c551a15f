import { compareStrings } from '../../text/compare-strings.ts';
import type { StoredEvent } from './envelope.ts';

export interface OrderedEvent {
  event: StoredEvent;
  clock: number;
  saw: (earlier: string) => boolean;
}

interface Node {
  event: StoredEvent;
  clock: number;
  position: number;
  parents: Node[];
  /** It has seen every event before this position. */
  sawAllBefore: number;
}

/** Puts one entity's events in the order of the fold, and finds the newest: those that no other comes after. */
export function orderEvents(events: readonly StoredEvent[]): { ordered: OrderedEvent[]; heads: string[] } {
  const byId = link(events);
  const nodes = [...byId.values()].sort(compareNodes);
  const heads = new Set<string>();
  let firstOfClock = 0;
  nodes.forEach((node, position) => {
    if (node.clock !== nodes[firstOfClock]?.clock) firstOfClock = position;
    node.position = position;
    for (const id of node.event.after) heads.delete(id);
    // What an absent event (purged, or not yet sent) had seen is unknown. Assume all with a lower clock, since the
    // other guess would report conflicts between one person's successive edits.
    const lostTrail = node.event.after.some((id) => !byId.has(id));
    node.sawAllBefore = heads.size === 0 ? position : lostTrail ? firstOfClock : 0;
    heads.add(node.event.id);
  });
  const ordered = nodes.map((node) => ({
    event: node.event,
    clock: node.clock,
    saw: (earlier: string) => hasSeen(node, byId.get(earlier)),
  }));
  return { ordered, heads: [...heads].sort() };
}

/** Joins events to their parents, and raises any clock that is not above theirs, so that cause precedes effect. */
function link(events: readonly StoredEvent[]): Map<string, Node> {
  const byId = new Map<string, Node>();
  for (const event of events) byId.set(event.id, { event, clock: 0, position: 0, parents: [], sawAllBefore: 0 });
  for (const node of byId.values()) node.parents = node.event.after.flatMap((id) => byId.get(id) ?? []);
  // Ids are hashes of content, so there is no cycle. A chain can be too long for recursion.
  const pending = [...byId.values()];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.clock > 0) continue;
    const waiting = node.parents.filter((parent) => parent.clock === 0);
    if (waiting.length > 0) pending.push(node, ...waiting);
    else node.clock = node.parents.reduce((clock, parent) => Math.max(clock, parent.clock + 1), node.event.clock);
  }
  return byId;
}

function compareNodes(a: Node, b: Node): number {
  return a.clock - b.clock || compareTimes(a.event.at, b.event.at) || compareStrings(a.event.id, b.event.id);
}

/** Without the final Z, a whole second sorts before its fractions. */
export function compareTimes(a: string, b: string): number {
  return compareStrings(a.slice(0, -1), b.slice(0, -1));
}

function hasSeen(from: Node, target: Node | undefined): boolean {
  if (!target) return false;
  const reached = new Set([from]);
  for (const node of reached) {
    if (node === target || target.position < node.sawAllBefore) return true;
    for (const parent of node.parents) if (parent.position >= target.position) reached.add(parent);
  }
  return false;
}
