import { KatzError } from '../../errors/katz-error.ts';
import { purged, purges } from '../../ledger/purges.ts';
import type { Snapshot } from '../../ledger/snapshot.ts';
import { entityFolder } from '../../ledger/state/collection.ts';
import { findHolder } from '../../library/find-source.ts';
import { Library } from '../../library/library.ts';
import { sources } from '../../library/records/sources.ts';
import { findRecord } from '../../project/find-record.ts';
import { planPurge, type PurgePlan } from '../../sharing/purge/plan-purge.ts';
import { scrub } from '../../sharing/purge/scrub.ts';
import { counted, oneLine } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { flag, text } from '../core/options.ts';

export const purge = command({
  name: 'purge',
  summary: 'Erase a record, an event or a file from the refs and their history, for good',
  details:
    'For a leaked secret, a confidential remark or a copyrighted file. The next push erases it on the remote, and others are asked when they pull.',
  examples: ['4a4ea277', 'roe2021 --yes'],
  effect: 'removes',
  options: {
    id: text("An issue, source, version or spotter; or at least 8 digits of an event's id or a file's SHA-256", {
      required: true,
      positional: true,
    }),
    yes: flag('Do not ask', { aliases: ['y', 'force'] }),
  },
  async run({ ledger, confirm }, { id, yes }) {
    const planOn = async (snapshot: Snapshot): Promise<PurgePlan> =>
      planPurge(snapshot, id, await foldersOf(snapshot, id));
    if (!yes) {
      const plan = await planOn(await ledger.read());
      const answer = await confirm?.(`Erase ${describe(plan)} for good?`);
      if (!answer) {
        throw new KatzError(
          'confirmation_required',
          `Nothing was erased. This would erase ${describe(plan)} for good`,
          {
            hint: 'To confirm, pass --yes',
            details: { records: plan.erasure.records, hashes: plan.erasure.hashes },
          },
        );
      }
    }
    const plan = await ledger.transact(async (tx) => {
      const found = await planOn(tx.base);
      tx.erase([...found.events, ...found.texts].map(({ path }) => path));
      await tx.append(purges, 'purges', purged, found.erasure);
      return found;
    });
    await scrub(ledger);
    await ledger.refreshNotes();
    const { records, hashes, files } = plan.erasure;
    return {
      records,
      hashes,
      events: plan.events.length,
      texts: plan.texts.length,
      files,
      text: `Erased ${describe(plan)}`,
    };
  },
  render: ({ text: said }) =>
    `${said}\nNext: "git katz push" erases it on the remote, and "git gc --prune=now" on this disk`,
});

/** The folder of the record with this name, if there is one; for a source, also those that were merged into it. */
async function foldersOf(snapshot: Snapshot, typed: string): Promise<string[]> {
  const record = await findRecord(snapshot, typed);
  if (record?.collection !== sources) return record ? [entityFolder(record.collection, record.id)] : [];
  const library = new Library(snapshot);
  const holder = await findHolder(library, record.id, { orRemoved: true }).catch(() => undefined);
  const members = holder?.id === record.id ? (await library.source(holder)).members : [record];
  return members.map(({ id }) => entityFolder(sources, id));
}

function describe({ erasure: { records, files }, events, texts }: PurgePlan): string {
  const parts = [
    counted(events.length, 'event'),
    texts.length > 0 && counted(texts.length, 'text'),
    files > 0 && counted(files, 'file'),
  ];
  const whole = records.length > 0 ? ` (all of ${oneLine(records.join(', '), 200)})` : '';
  return parts.filter(Boolean).join(', ') + whole;
}
