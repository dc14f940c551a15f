import { FILES_REF } from '../../ledger/format.ts';
import type { Snapshot } from '../../ledger/snapshot.ts';
import { countAttachments, filesToSend } from '../../sharing/files.ts';
import { tipOf } from '../../sharing/tracking.ts';
import { countUnpushed, sharingRemote } from '../../sharing/unpushed.ts';
import { counted } from '../../text/plain.ts';

/** As of the last exchange with the remote. */
interface Sharing {
  remote: string;
  unpushed_events: number;
  held_back: number;
  unpushed_files: number;
}

/** Both are null without a remote. */
export async function sharingStatus(snapshot: Snapshot): Promise<{ unpushed: number | null; sharing: Sharing | null }> {
  const { repository } = snapshot.store;
  const remote = await sharingRemote(repository);
  if (!remote) return { unpushed: null, sharing: null };
  const { events, heldBack } = await countUnpushed(snapshot, remote);
  const files = await filesToSend(snapshot, (await tipOf(repository, remote, FILES_REF))?.commit);
  return {
    unpushed: events,
    sharing: {
      remote: remote.label,
      unpushed_events: events,
      held_back: heldBack,
      unpushed_files: countAttachments(files),
    },
  };
}

export function describeSharing({
  remote,
  unpushed_events: events,
  held_back,
  unpushed_files: files,
}: Sharing): string {
  const parts = [
    events > 0 && counted(events, 'event'),
    files > 0 && `${counted(files, 'file')} (sent with --files)`,
    held_back > 0 && `${counted(held_back, 'event')} of your review (held back)`,
  ].filter(Boolean);
  return `${parts.join(', ') || 'nothing'}, for ${remote}`;
}
