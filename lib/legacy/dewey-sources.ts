import { basename } from 'node:path';
import { readBibtex } from '../bibliography/bibtex/read-bibtex.ts';
import { generateKey, suffixedKeys } from '../bibliography/citation-key.ts';
import type { Entry } from '../bibliography/entry.ts';
import { messageOf } from '../errors/katz-error.ts';
import { hasHash } from '../files/hash-file.ts';
import type { SizeLimit } from '../files/read-file.ts';
import type { Origin, Transaction } from '../ledger/transaction.ts';
import type { Attacher } from '../library/files/attacher.ts';
import { examineFile } from '../library/files/local-file.ts';
import { idFrom } from '../library/intake/source-id.ts';
import type { Library } from '../library/library.ts';
import { added, attached, edited } from '../library/records/entry-events.ts';
import { notesSet, prioritySet, statusSet } from '../library/records/reading-events.ts';
import { SOURCE_ID, STATUSES, type Status } from '../library/records/shapes.ts';
import { PDF, sources } from '../library/records/sources.ts';
import { stringOr, type Fields, type LegacyFolder } from './legacy-folder.ts';

const METADATA = [
  'source_id',
  'bibtex_key',
  'entry_type',
  'managed_pdf_path',
  'original_pdf_path',
  'content_hash',
  'created_at',
  'updated_at',
];
/** These describe dewey's own conversion, which ours replaces. */
const MARKDOWN = ['markdown_path', 'markdown_status', 'markdown_generator', 'markdown_source'];
const STATE = ['status', 'added_at', 'last_read_at', 'included', 'priority', 'reason'];

export interface Dewey {
  tx: Transaction;
  folder: LegacyFolder;
  library: Library;
  attacher: Attacher;
  limit: SizeLimit;
  /** When an action on a source was last logged, by `<action> <id>`. */
  logged: ReadonlyMap<string, unknown>;
}

export function sourceIdFor(name: string): string {
  return SOURCE_ID.test(name) ? name : idFrom(`dewey ${name}`);
}

/** Returns when the source was made, or undefined if it was not imported now. */
export async function importSource(dewey: Dewey, name: string, position: number): Promise<Origin | undefined> {
  const { tx, folder, library } = dewey;
  const [id, at] = [sourceIdFor(name), `sources/${name}/`];
  if (await tx.get(sources, id)) return folder.ignore(at);
  const metadata = folder.object(`${at}metadata.json`, [...METADATA, ...MARKDOWN]) ?? {};
  const state = folder.object(`${at}state.json`, STATE) ?? {};
  const entry = readEntry(folder, `${at}entry.bib`);
  if (!entry) return undefined;
  if (id !== name) folder.skip(at, `its id is not src_ and 12 hex digits, and is now ${id}`);

  const wanted = entry.key || generateKey(entry);
  const suffixed = suffixedKeys(wanted);
  let key = wanted;
  while (await library.keyHolder(key)) key = suffixed.next().value;
  if (key !== wanted) folder.skip(`${at}entry.bib`, `its key ${wanted} is taken, and is now ${key}`);
  const created = folder.origin(metadata.created_at ?? state.added_at);
  const placeholder =
    entry.fields.some(({ value }) => value.startsWith('Imported from PDF;')) && entry.fields.length === 2;
  await tx.append(
    sources,
    id,
    added,
    { entry: { ...entry, key }, position, placeholder: placeholder || undefined },
    created,
  );
  await importPdf(dewey, id, at, metadata, created);
  const updated = folder.origin(metadata.updated_at, created);
  if (updated.at !== created.at) await tx.append(sources, id, edited, {}, updated);

  const when = (action: string): Origin => folder.origin(dewey.logged.get(`${action} ${name}`), updated);
  await importState(dewey, id, at, state, when);
  const text = folder.text(`${at}notes.md`);
  if (text) await tx.append(sources, id, notesSet, { text }, when('notes'));
  await library.notice({ id, state: (await tx.get(sources, id)) ?? sources.initial() });
  return created;
}

function readEntry(folder: LegacyFolder, path: string): Entry | undefined {
  const { entries, problems } = readBibtex(folder.text(path) ?? '');
  if (!entries[0]) folder.skip(path, problems[0]?.message ?? 'the source has no entry');
  return entries[0]?.entry;
}

async function importPdf(
  { tx, folder, attacher, limit }: Dewey,
  id: string,
  at: string,
  metadata: Fields,
  origin: Origin,
): Promise<void> {
  const [hash, original] = [
    stringOr(metadata.content_hash, '').replace('sha256:', ''),
    stringOr(metadata.original_pdf_path, null),
  ];
  const name = basename(original?.replaceAll('\\', '/') ?? 'source.pdf');
  const path = folder.take(`${at}source.pdf`);
  try {
    if (path) {
      await attacher.attach(id, { ...examineFile(path, limit, PDF), name }, { origin, foundAt: original });
      return;
    }
  } catch (error) {
    return folder.skip(`${at}source.pdf`, messageOf(error));
  }
  if (!/^[0-9a-f]{64}$/.test(hash)) return;
  // The hash is kept, so that the file joins this source whenever it is added.
  await tx.append(
    sources,
    id,
    attached,
    { hash, name, media_type: PDF, size: null, storage: 'reference', path: original },
    origin,
  );
  if (!original || original.startsWith('\\\\') || !hasHash(original, hash))
    folder.skip(`${at}source.pdf`, 'the PDF is missing; only its hash is kept');
}

async function importState(
  { tx, folder }: Dewey,
  id: string,
  at: string,
  state: Fields,
  when: (action: string) => Origin,
): Promise<void> {
  const status = STATUSES.find((one) => one === (state.status ?? 'unread'));
  if (!status) folder.skip(`${at}state.json`, `the status ${JSON.stringify(state.status)} is unknown`);
  // What dewey keeps beside the status is what earlier statuses left behind.
  const steps: { status: Status; read?: true; origin: Origin }[] = [];
  if (typeof state.included === 'boolean')
    steps.push({ status: state.included ? 'included' : 'excluded', origin: when('state') });
  if (typeof state.last_read_at === 'string')
    steps.push({ status: 'read', read: true, origin: folder.origin(state.last_read_at) });
  if (status === steps[0]?.status) steps.reverse();
  if ((status ?? 'unread') !== (steps.at(-1)?.status ?? 'unread'))
    steps.push({ status: status ?? 'unread', origin: when('state') });
  for (const { origin, ...step } of steps) {
    await tx.append(
      sources,
      id,
      statusSet,
      { ...step, reason: step.status === status ? stringOr(state.reason, null) : null },
      origin,
    );
  }
  const { priority } = state;
  if (typeof priority === 'number' && Number.isInteger(priority))
    await tx.append(sources, id, prioritySet, { priority }, when('state'));
}
