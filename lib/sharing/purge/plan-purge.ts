import { KatzError } from '../../errors/katz-error.ts';
import type { TreeFile } from '../../git/object-store.ts';
import { FILES_REF, parseFilePath } from '../../ledger/format.ts';
import { isPurgePath, type Erasure } from '../../ledger/purges.ts';
import type { Snapshot } from '../../ledger/snapshot.ts';
import { attached } from '../../library/records/entry-events.ts';
import { versions } from '../../review/versions/version-events.ts';
import { isJsonObject } from '../../text/parse-json.ts';
import { Bundle, isIssue, isTopic, type Entity, type EventFile } from '../bundle.ts';

export interface PurgePlan {
  erasure: Erasure;
  events: EventFile[];
  texts: TreeFile[];
}

/** Erasing the wrong thing cannot be undone, so a hash needs more than the shortest unique prefix. */
const HASH_PREFIX = /^[0-9a-f]{8,64}$/;

/** All that goes with a record (by its folders, if the name is one's), an event, a text or an attachment. */
export async function planPurge(snapshot: Snapshot, typed: string, folders: readonly string[]): Promise<PurgePlan> {
  const { objects } = snapshot.store.repository;
  const root = snapshot.commit.tree;
  const bundle = await Bundle.read(
    objects,
    root,
    (await objects.files(root)).filter(({ path }) => !isPurgePath(path)),
  );
  const stored = await objects.files((await objects.findCommit(FILES_REF))?.tree);
  const attachments = new Set([
    ...stored.flatMap(({ path }) => parseFilePath(path)?.hash ?? []),
    ...bundle.events.flatMap(attachmentOf),
  ]);
  const contents = new Set([...bundle.texts.keys(), ...attachments]);

  const records = bundle.entities.filter(({ folder }) => folders.includes(folder));
  const hash =
    records.length > 0 ? undefined : onlyHash(typed, [...contents, ...bundle.events.map(({ event }) => event.id)]);
  const isHit = ({ event, names }: EventFile): boolean =>
    event.id === hash || (hash !== undefined && contents.has(hash) && names.has(hash));
  const events = new Set([...records.flatMap((record) => record.events), ...bundle.events.filter(isHit)]);
  const whole = spread(bundle, events);
  for (const record of records) if (!isTopic(record)) whole.add(record);
  for (const file of anchorsInLostTexts(bundle, events)) events.add(file);

  // A text or a file stays for as long as a surviving event needs it.
  const needed = new Set(
    bundle.events.flatMap((file) => (events.has(file) ? [] : [...file.names].filter((name) => contents.has(name)))),
  );
  const named = [...events].flatMap(({ names }) => [...names]);
  const orphans = new Set([hash ?? '', ...named].filter((name) => contents.has(name) && !needed.has(name)));
  return {
    events: [...events],
    texts: [...orphans].flatMap((name) => bundle.texts.get(name) ?? []),
    erasure: {
      hashes: [...[...events].map(({ event }) => event.id), ...orphans].sort(),
      files: [...orphans].filter((name) => attachments.has(name)).length,
      records: [...whole].map(({ id }) => id).sort(),
      sealed: [...whole]
        .filter(isIssue)
        .map(({ id }) => id)
        .filter((id) => /^[0-9a-f]{32}$/.test(id))
        .sort(),
    },
  };
}

/** A record goes whole with its first event, and a version takes the issues that were filed on it. Returns those. */
function spread(bundle: Bundle, events: Set<EventFile>): Set<Entity> {
  const whole = new Set<Entity>();
  for (const { event, owner } of events) {
    if (event.after.length > 0 || isTopic(owner) || whole.has(owner)) continue;
    whole.add(owner);
    for (const file of owner.events) events.add(file);
    if (!isVersion(owner)) continue;
    for (const file of bundle.events) {
      if (isIssue(file.owner) && file.event.after.length === 0 && file.names.has(owner.id)) events.add(file);
    }
  }
  return whole;
}

/** An issue that was carried to a purged version must not keep that version's text alive. */
function anchorsInLostTexts(bundle: Bundle, events: ReadonlySet<EventFile>): EventFile[] {
  const textsOf = (isPurged: boolean): string[] =>
    bundle.events
      .filter((file) => isVersion(file.owner) && events.has(file) === isPurged)
      .flatMap(({ names }) => [...names].filter((name) => bundle.texts.has(name)));
  const kept = new Set(textsOf(false));
  const lost = [...new Set(textsOf(true))].filter((hash) => !kept.has(hash));
  return bundle.events.filter(
    ({ owner, event, names }) => isIssue(owner) && event.after.length > 0 && lost.some((hash) => names.has(hash)),
  );
}

function isVersion({ folder }: Entity): boolean {
  return folder.startsWith(`${versions.folder}/`);
}

function attachmentOf({ event: { type, data } }: EventFile): string[] {
  return type === attached.type &&
    isJsonObject(data) &&
    typeof data.hash === 'string' &&
    /^[0-9a-f]{64}$/.test(data.hash)
    ? [data.hash]
    : [];
}

function onlyHash(typed: string, hashes: readonly string[]): string {
  const prefix = typed.toLowerCase().replace(/^sha256:/, '');
  const [only, ...others] = HASH_PREFIX.test(prefix) ? new Set(hashes.filter((hash) => hash.startsWith(prefix))) : [];
  if (others.length > 0)
    throw new KatzError('ambiguous_id', `Several hashes start with ${typed}`, { hint: 'Give more of it' });
  if (only) return only;
  throw new KatzError('record_not_found', `No record, event, text or attachment is named "${typed}"`, {
    hint: '"git katz log" lists the events, and "git katz show <source>" the hashes of its files',
  });
}
