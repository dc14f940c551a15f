import type { Snapshot } from '../../ledger/snapshot.ts';
import { foldersOf } from '../../library/files/bases.ts';
import { attachmentStates, countAttachments, type AttachmentCounts } from '../../zotero/sync/attachment-states.ts';
import type { Context } from '../core/context.ts';
import { readPathSetting } from '../core/user-files.ts';
import { ZOTERO_SETTINGS } from '../core/zotero-settings.ts';

interface AttachmentStatus {
  attachments: AttachmentCounts;
  paths: Record<'cache' | 'bibliography' | 'attachments_root' | 'excludes', string | null>;
}

export async function attachmentStatus(context: Context, snapshot: Snapshot): Promise<AttachmentStatus> {
  return {
    attachments: countAttachments(await attachmentStates(snapshot)),
    paths: {
      cache: snapshot.store.folder,
      bibliography: (await readPathSetting(context, ZOTERO_SETTINGS.bibliography)) ?? null,
      attachments_root: (await foldersOf(context.repository, 'zotero-attachments'))[0] ?? null,
      excludes: (await readPathSetting(context, ZOTERO_SETTINGS.excludes)) ?? null,
    },
  };
}
