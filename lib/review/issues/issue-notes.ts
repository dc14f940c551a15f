import type { NoteSection } from '../../ledger/notes.ts';
import { counted, oneLine, short } from '../../text/plain.ts';
import { lineageOf } from '../versions/lineage.ts';
import { registered, versions, type VersionRow } from '../versions/version-events.ts';
import type { IssueState } from './issue-events.ts';
import { belongsTo, issues, placementIn, stateIn, type IssueRow } from './issues.ts';
import { countStates, describeStates } from './list-issues.ts';

const MOST_ISSUES = 100;
const LONGEST_TITLE = 100;
/** What still needs attention comes first, so that it is what a note has room for. */
const RANK: Record<IssueState, number> = { confirmed: 0, open: 1, draft: 2, resolved: 3, wontfix: 4, rejected: 5 };

/** The review's part of the git notes: each version's issues, with state, line and latest verdict. */
export const issueNotes: NoteSection = {
  name: 'review',
  concerns: (type) => type.startsWith('issue.') || type === registered.type,
  async write(snapshot) {
    const [all, rows] = await Promise.all([snapshot.rows(versions), snapshot.rows(issues)]);
    return Object.fromEntries(all.map((version) => [version.id, describeVersion(version, all, rows)]));
  },
};

function describeVersion(version: VersionRow, all: readonly VersionRow[], rows: readonly IssueRow[]): string {
  const lineage = lineageOf(all, version.id);
  const listed = rows
    .filter((row) => belongsTo(row, lineage))
    .map((row) => ({ row, state: stateIn(row, lineage), line: placementIn(row, version.text)?.span?.line_start ?? 0 }));
  const counts = listed.length > 0 ? ` (${describeStates(countStates(listed.map(({ state }) => state)))})` : '';
  const lines = listed
    .sort((a, b) => RANK[a.state] - RANK[b.state] || a.line - b.line)
    .slice(0, MOST_ISSUES)
    .map(({ row, state, line }) => {
      const place = (line > 0 ? `line ${line}` : 'no line').padEnd(9);
      const verdict = row.verdict ? ` [verdict: ${row.verdict}]` : '';
      return `${short(row.id)}  ${state.padEnd(9)}  ${place}  ${oneLine(row.title, LONGEST_TITLE)}${verdict}`;
    });
  if (listed.length > lines.length) lines.push(`and ${listed.length - lines.length} more: git katz issue list`);
  const heading = `Review of ${oneLine(version.name, LONGEST_TITLE)}: ${counted(listed.length, 'issue')}${counts}`;
  return [heading, ...lines].join('\n');
}
