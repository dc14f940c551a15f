import type { Snapshot } from '../ledger/snapshot.ts';
import { describePlace } from '../review/anchors/source-map.ts';
import type { ReadSettings } from '../review/intake/read-manuscript.ts';
import { encodingOf, filesDiffer, INDEX, readRevision } from '../review/intake/read-revision.ts';
import { belongsTo, placementIn, stateIn } from '../review/issues/issues.ts';
import { chooseAtHead } from '../review/versions/active-version.ts';
import { inputsOf } from '../review/versions/registration.ts';
import { loadVersion, type Version } from '../review/versions/version.ts';
import { decodeText } from '../text/decode.ts';
import { changedWords, rangeMapper } from '../text/diff.ts';
import { counted, oneLine } from '../text/plain.ts';
import { countAtMost, type ByteRange, type Span } from '../text/utf8-text.ts';
import { checkLedger } from './check-ledger.ts';
import { issuesAt } from './issues-at.ts';
import { issueLine, listed, type Verdict } from './verdict.ts';

const UNSETTLED = ['draft', 'open', 'confirmed'];

export async function preCommit(snapshot: Snapshot, settings: () => Promise<ReadSettings>): Promise<Verdict> {
  const [refusal, choice] = await Promise.all([checkLedger(snapshot), chooseAtHead(snapshot)]);
  if (refusal) return { notes: [], refusal };
  const version = choice && choice.match !== 'latest' ? await loadVersion(snapshot, choice.commit) : undefined;
  const isTouched = version && (await stagedChanges(version, settings));
  if (!isTouched) return { notes: [] };

  const { lineage, registration } = version;
  const touched = (await issuesAt(snapshot, registration.text, isTouched)).flatMap((row) => {
    const span = placementIn(row, registration.text)?.span;
    if (!span || !belongsTo(row, lineage)) return [];
    const state = stateIn(row, lineage);
    return UNSETTLED.includes(state) ? { row, state, span } : [];
  });
  if (touched.length === 0) return { notes: [] };
  const canonical = await version.canonical();
  touched.sort((a, b) => a.span.byte_start - b.span.byte_start);
  const heading = `This commit changes the text of ${counted(touched.length, 'open issue')} in ${oneLine(registration.name)}:`;
  const placeOf = (span: Span): string => {
    const { source } = canonical.locate(span);
    return source && registration.map ? describePlace(source) : `line ${span.line_start}`;
  };
  const advice = 'If that settles one: git katz issue update --id <id> --state resolved';
  return {
    notes: [listed(heading, touched, ({ row, state, span }) => issueLine(row, state, placeOf(span))), advice],
  };
}

/** A test of whether the index differs from HEAD on a range of the version's text. Undefined if it differs nowhere. */
async function stagedChanges(
  version: Version,
  settings: () => Promise<ReadSettings>,
): Promise<((range: ByteRange) => boolean) | undefined> {
  const { repository } = version.view.store;
  const { registration } = version;
  if (inputsOf(registration).length === 0 || !(await filesDiffer(repository, registration, 'HEAD', INDEX)))
    return undefined;
  const registered = (await version.canonical()).text.bytes;
  const textAt = async (revision: string): Promise<Buffer | undefined> => {
    // A single Markdown file is its own text, and needs none of the settings.
    const own =
      registration.map === undefined && !encodingOf(registration)
        ? await repository.objects.find(`${revision}:${registration.path}`)
        : undefined;
    return own
      ? decodeText(own.bytes, registration.name).utf8
      : (await readRevision(repository, registration, revision, await settings()))?.text.bytes;
  };
  const [head = registered, next = Buffer.alloc(0)] = await Promise.all([textAt('HEAD'), textAt(INDEX)]);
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
