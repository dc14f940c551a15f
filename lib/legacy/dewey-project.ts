import type { SizeLimit } from '../files/read-file.ts';
import { sha256 } from '../ledger/format.ts';
import type { Origin, Transaction } from '../ledger/transaction.ts';
import { Attacher } from '../library/files/attacher.ts';
import { Library } from '../library/library.ts';
import {
  instructions,
  instructionsAppended,
  instructionsSet,
  readInstructions,
} from '../library/project/instructions.ts';
import { order, orderSet } from '../library/project/order.ts';
import { linked } from '../library/records/reading-events.ts';
import { sources } from '../library/records/sources.ts';
import { importSource, sourceIdFor, type Dewey } from './dewey-sources.ts';
import { imported, imports } from './imports.ts';
import { objectsIn, stringOr, type Fields, type LegacyFolder } from './legacy-folder.ts';

/** Whether this is the first import of something. It is then noted, so that a later change here is never undone. */
type IsNew = (action: string, details: Fields, origin: Origin, content?: string) => Promise<boolean>;

export async function importDewey(tx: Transaction, folder: LegacyFolder, limit: SizeLimit): Promise<void> {
  folder.take('config.json');
  folder.ignore('indexes/');
  const activity = folder.lines('logs/activity.jsonl');
  const logged = new Map(
    activity.map(({ action, source_id, ts }) => [
      `${stringOr(action, '').split('.')[0]} ${stringOr(source_id, '')}`,
      ts,
    ]),
  );
  const dewey: Dewey = { tx, folder, library: new Library(tx), attacher: new Attacher(tx, 'copy'), limit, logged };

  const firstLogged = [...new Set(activity.map(({ source_id }) => source_id))];
  const positions = new Map(firstLogged.map((name, position) => [name, position]));
  const fresh = new Map<string, Origin>();
  for (const name of folder.list('sources').filter((one) => folder.list(`sources/${one}`).length > 0)) {
    const created = await importSource(dewey, name, positions.get(name) ?? 0);
    if (created) fresh.set(name, created);
  }
  await dewey.attacher.finish();
  for (const [name, created] of fresh) await importLinks(dewey, name, created);

  const marks = new Set((await tx.get(imports, 'imports'))?.marks);
  const isNew: IsNew = async (action, details, origin, content = '') => {
    const mark = sha256(JSON.stringify([action, details, origin.at, content])).slice(0, 16);
    if (marks.has(mark)) return false;
    await tx.append(imports, 'imports', imported, { mark, action, details }, origin);
    return true;
  };
  for (const [index, { ts, action, ...details }] of activity.entries()) {
    await isNew(stringOr(action, 'unknown'), details, folder.origin(ts), String(index));
  }
  await importInstructions(dewey, isNew);
  await importOrder(dewey, isNew);
}

async function importLinks({ tx, folder }: Dewey, name: string, created: Origin): Promise<void> {
  const path = `sources/${name}/links.json`;
  for (const link of objectsIn(folder.object(path, ['outgoing'])?.outgoing)) {
    folder.skipOthers(path, link, ['target', 'type', 'note', 'created_at']);
    const [target, type] = [sourceIdFor(stringOr(link.target, '')), stringOr(link.type, '')];
    if (!type || !(await tx.get(sources, target)))
      folder.skip(path, `its link to ${stringOr(link.target, 'nothing')} has no type or no target`);
    else
      await tx.append(
        sources,
        sourceIdFor(name),
        linked,
        { target, type, note: stringOr(link.note, null) },
        folder.origin(link.created_at, created),
      );
  }
}

async function importInstructions({ tx, folder, logged }: Dewey, isNew: IsNew): Promise<void> {
  const text = folder.text('instructions.md') ?? '';
  const origin = folder.origin(logged.get('instructions '));
  const ours = await readInstructions(tx);
  if (text.trim() === '' || ours.includes(text) || !(await isNew('instructions.import', {}, origin, text))) return;
  await tx.append(
    instructions,
    'instructions',
    text.startsWith(ours) ? instructionsSet : instructionsAppended,
    { text },
    origin,
  );
}

async function importOrder({ tx, folder, logged }: Dewey, isNew: IsNew): Promise<void> {
  const path = 'review_order.json';
  const file = folder.object(path, ['strategy', 'order', 'notes']) ?? {};
  const ids: string[] = [];
  for (const name of Array.isArray(file.order) ? file.order.map((one) => stringOr(one, '')) : []) {
    if (await tx.get(sources, sourceIdFor(name))) ids.push(sourceIdFor(name));
    else folder.skip(path, `it names ${name}, which is not among the sources`);
  }
  const origin = folder.origin(logged.get('order '));
  const notes = stringOr(file.notes, '') || undefined;
  if ((ids.length === 0 && !notes) || !(await isNew('order.import', {}, origin, ids.join()))) return;
  const ours = ((await tx.get(order, 'order'))?.ids ?? []).filter((id) => !ids.includes(id));
  await tx.append(order, 'order', orderSet, { ids: [...ours, ...ids], notes }, origin);
}
