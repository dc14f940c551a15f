import { moveRef } from '../git/move-ref.ts';
import { listNotes, noteChanges } from '../git/notes-tree.ts';
import type { Commit, ObjectStore } from '../git/object-store.ts';
import { NOTES_REF } from './format.ts';
import { LOST_RACE, retryRaces } from './retry.ts';
import type { Snapshot } from './snapshot.ts';
import type { CommitPlan } from '../git/commits/commit-plan.ts';

/** One part of every note. */
export interface NoteSection {
  name: string;
  /** Whether an event of this type can change what the section says. */
  concerns: (type: string) => boolean;
  /** Its text, bounded in length, by commit. */
  write: (snapshot: Snapshot) => Promise<Record<string, string>>;
}

/** A move of the ledger that this process made, and the types of the events that it added. */
export interface Step {
  from: string;
  to: string;
  types: readonly string[];
}

interface Writer {
  read: () => Promise<Snapshot>;
  write: (draft: Omit<CommitPlan, 'signature'>) => Promise<Commit>;
}

/** A cached fact: this notes commit holds these sections, which describe that ledger commit. */
interface Memo {
  notes: string | null;
  ledger: string;
  sections: Record<string, Record<string, string>>;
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

    const next: Memo = { notes: tip?.oid ?? null, ledger: snapshot.commit.oid, sections: {} };
    const types = step?.from === memo?.ledger && step?.to === next.ledger ? step.types : undefined;
    for (const { name, concerns, write } of sections) {
      next.sections[name] = (types && !types.some(concerns) && memo?.sections[name]) || (await write(snapshot));
    }
    const changed = difference(memo ? compose(memo) : await readOurNotes(repository.objects, tip), compose(next));
    if (changed.size > 0) {
      const changes = await noteChanges(repository.objects, tip?.tree, changed);
      const parents = tip ? [tip.oid] : [];
      next.notes = (await ledger.write({ base: tip?.tree, changes, parents, message: 'Update the notes' })).oid;
      const move = { ref: NOTES_REF, from: tip?.oid, to: next.notes, reason: 'katz: notes' };
      if (!(await moveRef(repository, move))) return LOST_RACE;
    }
    cache.writeJson(MEMO_FILE, next);
    // If the ledger has moved meanwhile, we may have overwritten newer notes with older ones.
    return (await ledger.read()).commit.oid === next.ledger ? undefined : LOST_RACE;
  });
}

function compose({ sections }: Memo): Map<string, string> {
  const notes = new Map<string, string>();
  for (const section of Object.values(sections)) {
    for (const [commit, text] of Object.entries(section))
      notes.set(commit, `${notes.get(commit) ?? HEADING}\n${text}\n`);
  }
  return notes;
}

async function readOurNotes(objects: ObjectStore, tip: Commit | undefined): Promise<Map<string, string>> {
  const blobs = [...(await listNotes(objects, tip?.tree))];
  const notes = await Promise.all(blobs.map(async ([on, oid]) => [on, (await objects.blob(oid)).toString()] as const));
  return new Map(notes.filter(([, text]) => text.startsWith(HEADING)));
}

function difference(old: ReadonlyMap<string, string>, wanted: ReadonlyMap<string, string>): Map<string, Buffer | null> {
  const changed = new Map<string, Buffer | null>();
  for (const commit of old.keys()) if (!wanted.has(commit)) changed.set(commit, null);
  for (const [commit, text] of wanted) if (old.get(commit) !== text) changed.set(commit, Buffer.from(text));
  return changed;
}
