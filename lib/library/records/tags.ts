import { registerAt, winners } from '../../ledger/state/register.ts';
import type { SourceState } from './source-state.ts';

/** Zotero's tags count, except where someone here has added or removed that very tag. */
export function tagsOf({ tags = {}, zotero = {} }: SourceState): string[] {
  const synced = winners(zotero).flatMap((link) => link.tags.filter((tag) => registerAt(tags, tag).length === 0));
  return [...new Set([...winners(tags), ...synced])];
}
