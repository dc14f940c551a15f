import { posix } from 'node:path';
import { registerAt, winner, winners } from '../../ledger/state/register.ts';
import type { Transaction } from '../../ledger/transaction.ts';
import { attached, detached } from '../../library/records/entry-events.ts';
import type { Attachment } from '../../library/records/shapes.ts';
import { sources } from '../../library/records/sources.ts';
import type { LinkedFile } from '../../library/records/zotero-link.ts';
import type { SurveyedFile } from './survey.ts';

/** An item's files as they are to be recorded. One that cannot be found keeps its old record, and so its text. */
export function linkedFiles(files: readonly SurveyedFile[], before: readonly LinkedFile[]): LinkedFile[] {
  const isAccountedFor = (old: LinkedFile): boolean =>
    files.some(({ local, path }) => local && (local.hash === old.hash || path === old.path));
  const spare = new Set(before.filter((old) => old.hash && !isAccountedFor(old)));
  const take = (isIt: (old: LinkedFile) => boolean): LinkedFile | undefined => {
    const old = [...spare].find(isIt);
    if (old) spare.delete(old);
    return old;
  };
  const namesakes = files.map(({ local, path }) =>
    local ? undefined : take((old) => posix.basename(old.path) === posix.basename(path)),
  );
  return files.flatMap(({ path, base, local, refusal, isLeftAlone }, index): LinkedFile | [] => {
    const place = { path, ...(base && { base }) };
    if (local) return { ...place, hash: local.hash };
    const old = namesakes[index] ?? take(() => true);
    if (old) return old;
    return isLeftAlone ? (before.find((one) => one.path === path) ?? []) : refusal ? [] : { ...place, hash: null };
  });
}

export function areSameFiles(a: readonly LinkedFile[], b: readonly LinkedFile[]): boolean {
  const isSame = (one: LinkedFile, index: number): boolean =>
    one.path === b[index]?.path && one.base === b[index].base && one.hash === b[index].hash;
  return a.length === b.length && a.every(isSame);
}

/** Attaches what is new or has moved, and detaches what Zotero no longer has. What people did here stays. */
export async function syncAttachments(
  tx: Transaction,
  id: string,
  files: readonly SurveyedFile[],
  before: readonly LinkedFile[],
): Promise<void> {
  const { attachments = {}, zotero = {} } = (await tx.get(sources, id)) ?? {};
  const attachmentOf = (hash: string): Attachment | null | undefined => winner(registerAt(attachments, hash));
  const done = new Set<string>();
  for (const { local, path, base } of files) {
    if (!local || done.has(local.hash)) continue;
    const { hash, name, size, mediaType } = local;
    done.add(hash);
    const own = attachmentOf(hash);
    const wasSynced = before.some((old) => old.hash === hash);
    const isWanted = own ? own.storage === 'reference' && (own.path !== path || own.base !== base) : !wasSynced;
    if (isWanted)
      await tx.append(sources, id, attached, {
        hash,
        name,
        media_type: mediaType,
        size,
        storage: 'reference',
        path,
        base,
      });
  }
  const named = new Set(winners(zotero).flatMap((link) => link.files.map(({ hash }) => hash)));
  for (const hash of new Set(before.map((old) => old.hash))) {
    if (hash && !named.has(hash) && attachmentOf(hash)?.storage === 'reference')
      await tx.append(sources, id, detached, { hash });
  }
}
