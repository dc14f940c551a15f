import type { ObjectStore } from '../../git/object-store.ts';
import { isFolder } from '../../git/tree.ts';
import type { CacheFiles } from './cache-files.ts';
import { shardOf, type Collection } from './collection.ts';
import { foldEntity, type Folded } from './fold.ts';

export interface CachedEntity<State = unknown> extends Folded<State> {
  id: string;
  /** The git tree that was folded. */
  tree: string;
}

/** The folded entities of one folder, in the order of their ids. */
export interface Shard<State = unknown> {
  /** The git tree that it reflects; empty when an entity also depends on texts, and so must be folded each time. */
  tree: string;
  entities: CachedEntity<State>[];
}

export interface ShardPlace {
  /** The tree of the whole ledger. */
  root: string;
  name: string;
  tree: string;
}

/**
 * Folded state, cached by the id of the git tree that it was folded from. An id names content, so the cache cannot be
 * stale, however the ledger has moved; and only the entities whose own trees changed are folded again.
 */
export class Shards {
  readonly #objects: ObjectStore;
  readonly #files: CacheFiles;
  readonly #latest = new Map<string, Shard>();

  constructor(objects: ObjectStore, files: CacheFiles) {
    this.#objects = objects;
    this.#files = files;
  }

  /** `known` holds entities that the caller has just written, and so need not be read back. */
  async load<State>(
    collection: Collection<State>,
    place: ShardPlace,
    known?: ReadonlyMap<string, Folded<State>>,
  ): Promise<Shard<State>> {
    const shard = await this.peek(collection, place, known);
    this.#latest.set(fileName(collection, place), shard);
    return shard;
  }

  /** As `load`, without keeping the shard in memory. */
  async peek<State>(
    collection: Collection<State>,
    place: ShardPlace,
    known?: ReadonlyMap<string, Folded<State>>,
  ): Promise<Shard<State>> {
    const file = fileName(collection, place);
    // A name always holds the shard of one collection.
    const old = (this.#latest.get(file) as Shard<State> | undefined) ?? this.#files.readJson<Shard<State>>(file);
    if (old?.tree === place.tree) return old;
    const reusable = new Map(old?.entities.filter(isSelfContained).map((entity) => [entity.id, entity]));
    const entities = await Promise.all(
      (await this.#entityTrees(collection, place)).map(async ([id, tree]) => {
        const cached = reusable.get(id);
        if (cached?.tree === tree) return cached;
        const folded = known?.get(id) ?? (await foldEntity(this.#objects, collection, { root: place.root, id, tree }));
        return { ...folded, id, tree };
      }),
    );
    const shard = { tree: entities.every(isSelfContained) ? place.tree : '', entities };
    this.#files.writeJson(file, shard);
    return shard;
  }

  async #entityTrees(collection: Collection, { name, tree }: ShardPlace): Promise<[string, string][]> {
    if (collection.layout !== 'many') return [[name, tree]];
    return [...(await this.#objects.tree(tree))]
      .filter(([id, entry]) => isFolder(entry) && collection.ids.test(id) && shardOf(collection, id) === name)
      .map(([id, { oid }]): [string, string] => [id, oid])
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }
}

/** Whether a folder of that name can be a shard. Names become file names, and may have come from a stranger. */
export function isShardName(collection: Collection, name: string): boolean {
  return collection.layout === 'many' ? /^[0-9a-f]{2}$/.test(name) : collection.ids.test(name);
}

function fileName(collection: Collection, { name }: ShardPlace): string {
  return `${collection.name}/shard-${name}`;
}

function isSelfContained({ usesTexts }: Folded): boolean {
  return !usesTexts;
}
