import { type Content, type Html, markup } from '../html.ts';
import type { ReportIssue } from '../report-data.ts';
import { fieldList } from './field-list.ts';
import { timestamp } from './timestamp.ts';

interface Entry {
  label: string;
  author: string;
  timestamp: string;
  details: Content;
}

/** State changes and investigations as one timeline. */
export function issueHistory(issue: ReportIssue): Html {
  const changes = issue.status_history.map((change, index) => ({
    ...change,
    label: index === 0 ? `Filed as ${change.state}` : `Marked ${change.state}`,
    details: index === 0 && change.reason === 'created' ? null : prose(change.reason),
  }));
  const investigations = issue.investigations.map((investigation) => ({
    ...investigation,
    label: `Investigated: ${investigation.verdict}`,
    details: [prose(investigation.notes), fieldList(investigation.evidence)],
  }));
  const [filed = { label: 'Filed', author: issue.author, timestamp: issue.created_at, details: null }, ...later] =
    changes;
  return markup`<ol class="history">${[filed, ...interleave(investigations, later)].map(entry)}</ol>`;
}

/** Merges by time but keeps each list's own order, which is the ledger's and holds even if clocks disagree. */
function interleave(investigations: readonly Entry[], changes: readonly Entry[]): Entry[] {
  const merged: Entry[] = [];
  let next = 0;
  for (const change of changes) {
    for (let due = investigations[next]; due && !isLater(due, change); due = investigations[++next]) merged.push(due);
    merged.push(change);
  }
  return [...merged, ...investigations.slice(next)];
}

function isLater(a: Entry, b: Entry): boolean {
  return Date.parse(a.timestamp) > Date.parse(b.timestamp);
}

function entry({ label, author, timestamp: time, details }: Entry): Html {
  return markup`<li><b>${label}</b> <span class="by"><bdi>${author}</bdi> · ${timestamp(time)}</span>${details}</li>`;
}

function prose(text: string | null | undefined): Content {
  return text ? markup`<p class="prose">${text}</p>` : null;
}
