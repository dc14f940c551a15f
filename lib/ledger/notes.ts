import type { CommitPlan } from '../git/commits/commit-plan.ts';
import { listNotes, noteChanges } from '../git/notes-tree.ts';
import type { Commit, ObjectStore } from '../git/object-store.ts';
import { NOTES_REF } from './format.ts';
import { LOST_RACE, retryRaces } from './retry.ts';
import type { Snapshot } from './snapshot.ts';
import type { Collection } from './state/collection.ts';

/** One part of every note. Its digest is what it needs to know of the ledger: small, and able to survive JSON. */
export interface NoteSection<Digest = unknown> {
  name: string;
  digest(snapshot: Snapshot): Promise<Digest>;
  /** The digest after a write, found without reading every record. Undefined when that cannot be done. */
  amend(digest: Digest, step: Step): Promise<Digest | undefined>;
  /** Its text, bounded in length, by commit. */
  render(digest: Digest): Iterable<readonly [commit: string, text: string]>;
}

/** A write that this process made. */
export interface Step {
  before: Snapshot;
  after: Snapshot;
  /** The ids of the entities of a collection that it added events to. */
  touched: (collection: Collection) => string[];
}

interface Writer {
  read: () => Promise<Snapshot>;
  write: (draft: Omit<CommitPlan, 'signature'>) => Promise<Commit>;
}

/** A cached fact: this notes commit was rendered from these digests of that ledger commit. */
interface Memo {
  notes: string | null;
  ledger: string;
  digests: Record<string, unknown>;
}

const MEMO_FILE = 'notes';
/** Tells our notes from any that a person has put on the same ref. */
const HEADING = 'git katz\n';

/** Regenerates the notes that are out of date, on top of whatever the notes ref holds. */
export function updateNotes(ledger: Writer, sections: readonly NoteSection[], step?: Step): Promise<void> {
  return retryRaces(NOTES_REF, async () => {
    const snapshot = await ledger.read();
    const { repository, cache } = snapshot.store;
    const tip = await repository.objects.findCommit(NOTES_REF);
    const cached = cache.readJson<Memo>(MEMO_FILE);
    const memo = cached?.notes === (tip?.oid ?? null) ? cached : undefined;
    if (memo?.ledger === snapshot.commit.oid) return;

    const old = memo ? compose(sections, memo) : await readOurNotes(repository.objects, tip);
    const next: Memo = { notes: tip?.oid ?? null, ledger: snapshot.commit.oid, digests: {} };
    const isOneStep = step && memo?.ledger === step.before.commit.oid && next.ledger === step.after.commit.oid;
    for (const section of sections) {
      const amended = isOneStep ? await section.amend(memo.digests[section.name], step) : undefined;
      next.digests[section.name] = amended ?? (await section.digest(snapshot));
    }
    const changed = difference(old, compose(sections, next));
    if (changed.size > 0) {
      const changes = await noteChanges(repository.objects, tip?.tree, changed);
      const parents = tip ? [tip.oid] : [];
      next.notes = (await ledger.write({ base: tip?.tree, changes, parents, message: 'Update the notes' })).oid;
      if (!(await repository.refs.move({ ref: NOTES_REF, from: tip?.oid, to: next.notes }))) return LOST_RACE;
    }
    cache.writeJson(MEMO_FILE, next);
    // If the ledger has moved meanwhile, we may have overwritten newer notes with older ones.
    return (await ledger.read()).commit.oid === next.ledger ? undefined : LOST_RACE;
  });
}

/** The commits whose notes are not what the ledger says. The cache is not consulted. */
export async function staleNotes(snapshot: Snapshot, sections: readonly NoteSection[]): Promise<string[]> {
  const tip = await snapshot.store.repository.objects.findCommit(NOTES_REF);
  return [...(await notesToChange(snapshot, sections, tip)).keys()];
}

/** The notes to set, or with null to remove, for a notes commit to say what a snapshot does. */
export async function notesToChange(
  snapshot: Snapshot,
  sections: readonly NoteSection[],
  tip: Commit | undefined,
): Promise<Map<string, Buffer | null>> {
  const digests: Memo['digests'] = {};
  for (const section of sections) digests[section.name] = await section.digest(snapshot);
  return difference(await readOurNotes(snapshot.store.repository.objects, tip), compose(sections, { digests }));
}

/** The notes that people, not we, have put on our ref. */
export async function readOthersNotes(objects: ObjectStore, tip: Commit | undefined): Promise<Map<string, string>> {
  return new Map((await readNotes(objects, tip)).filter(([, text]) => !text.startsWith(HEADING)));
}

function compose(sections: readonly NoteSection[], { digests }: Pick<Memo, 'digests'>): Map<string, string> {
  const notes = new Map<string, string>();
  for (const section of sections) {
    for (const [commit, text] of section.render(digests[section.name])) {
      notes.set(commit, `${notes.get(commit) ?? HEADING}\n${text}\n`);
    }
  }
  return notes;
}

async function readOurNotes(objects: ObjectStore, tip: Commit | undefined): Promise<Map<string, string>> {
  return new Map((await readNotes(objects, tip)).filter(([, text]) => text.startsWith(HEADING)));
}

async function readNotes(objects: ObjectStore, tip: Commit | undefined): Promise<(readonly [string, string])[]> {
  const blobs = [...(await listNotes(objects, tip?.tree))];
  return Promise.all(blobs.map(async ([on, oid]) => [on, (await objects.blob(oid)).toString()] as const));
}

function difference(old: ReadonlyMap<string, string>, wanted: ReadonlyMap<string, string>): Map<string, Buffer | null> {
  const changed = new Map<string, Buffer | null>();
  for (const commit of old.keys()) if (!wanted.has(commit)) changed.set(commit, null);
  for (const [commit, text] of wanted) if (old.get(commit) !== text) changed.set(commit, Buffer.from(text));
  return changed;
}
