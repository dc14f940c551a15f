import type { Transaction } from '../../ledger/transaction.ts';
import type { Span } from '../../text/utf8-text.ts';
import type { Anchor } from '../anchors/anchor.ts';
import { Canonical } from '../anchors/canonical.ts';
import { finderOf } from '../anchors/place.ts';
import { findSentences } from '../manuscript/sentences.ts';
import { startsIn } from '../versions/sections.ts';
import type { Version } from '../versions/version.ts';
import { versions } from '../versions/version-events.ts';
import { carried, type CarryStatus } from './issue-events.ts';
import { issues, placementIn, type IssueRow } from './issues.ts';
import { issuesOf } from './list-issues.ts';

export interface CarryCounts {
  carried: Record<CarryStatus, number>;
  /** Issues whose sentences have changed. They get no location. */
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
    const span = sameWordsIn(target, old, previous.span);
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

const sentencesOf = new WeakMap<Canonical, Span[]>();

/** A few words recur by chance, so the sentences around them must be unchanged too. */
function sameWordsIn(target: Canonical, old: Canonical, span: Span): Span | undefined {
  const sentences = sentencesOf.get(old) ?? findSentences(old.text);
  sentencesOf.set(old, sentences);
  const touched = [
    span,
    ...sentences.filter((one) => one.byte_end > span.byte_start && one.byte_start < span.byte_end),
  ];
  const whole = old.span(
    Math.min(...touched.map((one) => one.byte_start)),
    Math.max(...touched.map((one) => one.byte_end)),
  );
  const counterpart = (wanted: Span, within?: Span, withinTarget?: Span): Span | undefined => {
    const find = (text: Canonical, outer?: Span): Span[] =>
      finderOf(text)
        .find(old.text.slice(wanted))
        .filter((match) => !outer || startsIn(match, outer));
    const [before, after] = [find(old, within), find(target, withinTarget)];
    return before.length === after.length
      ? after[before.findIndex((match) => match.byte_end > wanted.byte_start)]
      : undefined;
  };
  const context = counterpart(whole);
  return context && counterpart(span, whole, context);
}
