import type { View } from '../../ledger/view.ts';
import { activeVersion } from '../versions/active-version.ts';
import { loadVersion, type Version } from '../versions/version.ts';
import { findIssue, type FoundIssue } from './find-issue.ts';
import { belongsTo } from './issues.ts';

/** Finds issues, each with the version to see it in: the active one, unless it was filed on another branch. */
export function issueFinder(
  view: View,
  asked: string | undefined,
  warn: (message: string) => void,
): (id: string) => Promise<{ found: FoundIssue; version: Version }> {
  let active: Version | undefined;
  return async (id) => {
    const found = await findIssue(view, id);
    active ??= await activeVersion(view, asked, warn);
    const isElsewhere = asked === undefined && !belongsTo(found.row, active.lineage);
    return { found, version: isElsewhere ? await loadVersion(view, found.row.version) : active };
  };
}
