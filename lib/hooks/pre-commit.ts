import type { Snapshot } from '../ledger/snapshot.ts';
import { belongsTo, placementIn, stateIn } from '../review/issues/issues.ts';
import { chooseAtHead } from '../review/versions/active-version.ts';
import { loadVersion, type Version } from '../review/versions/version.ts';
import { decodeText } from '../text/decode.ts';
import { changedWords, rangeMapper } from '../text/diff.ts';
import { counted, oneLine } from '../text/plain.ts';
import { countAtMost, type ByteRange } from '../text/utf8-text.ts';
import { checkLedger } from './check-ledger.ts';
import { issuesAt } from './issues-at.ts';
import { issueLine, listed, type Verdict } from './verdict.ts';

const UNSETTLED = ['draft', 'open', 'confirmed'];

export async function preCommit(snapshot: Snapshot): Promise<Verdict> {
  const [refusal, choice] = await Promise.all([checkLedger(snapshot), chooseAtHead(snapshot)]);
  if (refusal) return { notes: [], refusal };
  const version = choice && choice.match !== 'latest' ? await loadVersion(snapshot, choice.commit) : undefined;
  const isTouched = version && (await stagedChanges(version));
  if (!isTouched) return { notes: [] };

  const { lineage, registration } = version;
  const touched = (await issuesAt(snapshot, registration.text, isTouched)).flatMap((row) => {
    const span = placementIn(row, registration.text)?.span;
    if (!span || !belongsTo(row, lineage)) return [];
    const state = stateIn(row, lineage);
    return UNSETTLED.includes(state) ? { row, state, span } : [];
  });
  if (touched.length === 0) return { notes: [] };
  touched.sort((a, b) => a.span.byte_start - b.span.byte_start);
  const heading = `This commit changes the text of ${counted(touched.length, 'open issue')} in ${oneLine(registration.name)}:`;
  const advice = 'If that settles one: git katz issue update --id <id> --state resolved';
  return {
    notes: [listed(heading, touched, ({ row, state, span }) => issueLine(row, state, span.line_start)), advice],
  };
}

/** A test of whether the index differs from HEAD on a range of the version's text. Undefined if it differs nowhere. */
async function stagedChanges(version: Version): Promise<((range: ByteRange) => boolean) | undefined> {
  const { objects } = version.view.store.repository;
  const { path, encoding } = version.registration;
  if (path === null) return undefined;
  const [committed, staged] = await Promise.all([objects.find(`HEAD:${path}`), objects.find(`:0:${path}`)]);
  if (committed?.oid === staged?.oid) return undefined;
  const registered = (await version.canonical()).text.bytes;
  const decoded = (bytes: Buffer): Buffer => decodeText(bytes, path, encoding === 'utf-8' ? undefined : encoding).utf8;
  const head = committed ? decoded(committed.bytes) : registered;
  const next = staged ? decoded(staged.bytes) : Buffer.alloc(0);
  // A text that was registered before it was committed is the one that the issues are about.
  if (next.equals(registered)) return undefined;
  const toHead = rangeMapper(registered, head);
  const changes = changedWords(head, next);
  const ends = changes.map(({ oldEnd }) => oldEnd);
  return ({ byte_start, byte_end }) => {
    const [start, end] = toHead(byte_start, byte_end);
    return start < end && (changes[countAtMost(ends, start)]?.oldStart ?? Infinity) < end;
  };
}
