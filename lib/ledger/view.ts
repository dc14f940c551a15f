import type { Collection } from './state/collection.ts';
import type { Store } from './store.ts';

/** The ledger's state at one moment. What it returns is shared, and must not be changed. */
export interface View {
  readonly store: Store;
  get<State>(collection: Collection<State>, id: string): Promise<State | undefined>;
  idsStartingWith(collection: Collection, prefix: string): Promise<string[]>;
  rows<State, Row extends { id: string }>(collection: Collection<State, Row>): Promise<readonly Row[]>;
  /** A stored text, checked against its hash. */
  text(hash: string): Promise<Buffer>;
}
