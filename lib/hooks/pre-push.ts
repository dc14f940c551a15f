import { messageOf } from '../errors/katz-error.ts';
import { findRemote } from '../git/remote/remote.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { Snapshot } from '../ledger/snapshot.ts';
import type { IssueState } from '../review/issues/issue-events.ts';
import { placementIn, stateIn } from '../review/issues/issues.ts';
import { issuesOf } from '../review/issues/list-issues.ts';
import { chooseVersion } from '../review/versions/active-version.ts';
import { loadVersion } from '../review/versions/version.ts';
import { countUnpushed, sharingRemote } from '../sharing/unpushed.ts';
import { counted, short } from '../text/plain.ts';
import { checkLedger } from './check-ledger.ts';
import { isNoObject, issueLine, listed, type Verdict } from './verdict.ts';

export interface Push {
  /** As git names it to the hook. */
  remote: string | undefined;
  updates: { oid: string; ref: string }[];
  /** The states of the issues that stop a push. */
  gate: readonly IssueState[];
  sendsRecords: boolean;
}

export async function prePush(
  ledger: Ledger,
  snapshot: Snapshot,
  push: Push,
  warn: (message: string) => void,
): Promise<Verdict> {
  const refusal = (await checkLedger(snapshot)) ?? (await checkGate(snapshot, push));
  if (refusal) return { notes: [], refusal };
  const { repository } = ledger;
  const remote = await (push.remote
    ? findRemote(repository, push.remote).catch(() => undefined)
    : sharingRemote(repository));
  // Git has looked at the remote's refs already, and a push of ours would make its view stale.
  const isCovered = push.updates.some(({ ref }) => /^refs\/(katz\/|notes\/katz$)/.test(ref));
  const { events } = remote && !isCovered ? await countUnpushed(snapshot, remote) : { events: 0 };
  if (!remote || events === 0) return { notes: [] };
  const reminder = `${counted(events, 'event')} not pushed to ${remote.label}: run "git katz push", or set katz.autoPush`;
  if (!push.sendsRecords) return { notes: [reminder] };
  try {
    const exchange = { ledger, remote, withFiles: false, consent: async () => false, warn };
    const { pushed } = await (await import('../sharing/push.ts')).push(exchange, false);
    return { notes: [`Pushed ${counted(pushed.events, 'event')} to ${remote.label}`] };
  } catch (error) {
    return { notes: [`The records were not pushed: ${messageOf(error)}`, 'Run "git katz push" later'] };
  }
}

async function checkGate(snapshot: Snapshot, { updates, gate }: Push): Promise<string | undefined> {
  for (const { oid, ref } of gate.length > 0 ? updates : []) {
    if (isNoObject(oid) || /^refs\/(katz|notes|heads\/katz-review)\//.test(ref)) continue;
    const commit = await snapshot.store.repository.objects.findCommit(oid);
    const choice = commit && (await chooseVersion(snapshot, commit));
    // The latest version stands in only for a history that has no manuscript at all.
    if (!choice || choice.match === 'latest') continue;
    const version = await loadVersion(snapshot, choice.commit);
    const rows = await issuesOf(version, { states: gate });
    if (rows.length === 0) continue;
    const heading = `katz.gate: ${short(commit.oid)} (${ref}) has ${counted(rows.length, `unresolved ${gate.join(' or ')} issue`)}:`;
    const lines = listed(heading, rows, (row) =>
      issueLine(row, stateIn(row, version.lineage), placementIn(row, version.registration.text)?.span?.line_start),
    );
    return `${lines}\nResolve each with "git katz issue update", or push with --no-verify`;
  }
  return undefined;
}
