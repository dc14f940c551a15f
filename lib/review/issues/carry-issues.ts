import type { Transaction } from '../../ledger/transaction.ts';
import type { Anchor } from '../anchors/anchor.ts';
import { Canonical } from '../anchors/canonical.ts';
import { finderOf } from '../anchors/place.ts';
import type { Version } from '../versions/version.ts';
import { versions } from '../versions/version-events.ts';
import { carried, type CarryStatus } from './issue-events.ts';
import { issues, placementIn, type IssueRow } from './issues.ts';
import { issuesOf } from './list-issues.ts';

export interface CarryCounts {
  carried: Record<CarryStatus, number>;
  /** Issues whose words are no longer there, or are there a different number of times. They get no location. */
  not_carried: number;
}

/** Gives a location in the version's text to each of its issues that lacks one, where the words are unchanged. */
export async function carryIssues(tx: Transaction, version: Version): Promise<CarryCounts> {
  const counts: CarryCounts = { carried: { same: 0, moved: 0, edited: 0, deleted: 0 }, not_carried: 0 };
  const target = await version.canonical();
  const rows = await tx.rows(versions);
  const earlier = [...version.lineage.commits].flatMap((commit) => rows.find(({ id }) => id === commit) ?? []);
  const texts = new Map<string, Canonical>();
  for (const row of await issuesOf(version)) {
    const origin = placementIn(row, target.hash) ? undefined : originOf(row, earlier);
    if (!origin) continue;
    const { from, previous } = origin;
    const old = texts.get(previous.text) ?? (await Canonical.load(tx, previous.text));
    texts.set(previous.text, old);
    const words = old.text.slice(previous.span);
    const [before, after] = [finderOf(old).find(words), finderOf(target).find(words)];
    const occurrence = before.findIndex(({ byte_end }) => byte_end > previous.span.byte_start);
    const span = before.length === after.length ? after[occurrence] : undefined;
    if (span)
      await tx.append(issues, row.id, carried, {
        text: target.hash,
        span,
        status: 'same',
        confidence: 1,
        from,
        previous,
      });
    if (span) counts.carried.same++;
    else counts.not_carried++;
  }
  return counts;
}

/** The issue's location in the nearest earlier version that has one. */
function originOf(
  row: IssueRow,
  earlier: readonly { id: string; text: string }[],
): { from: string; previous: Anchor } | undefined {
  for (const { id, text } of [...earlier, ...row.placements.map(({ text }) => ({ id: row.version, text }))]) {
    const span = placementIn(row, text)?.span;
    if (span) return { from: id, previous: { text, span } };
  }
  return undefined;
}
