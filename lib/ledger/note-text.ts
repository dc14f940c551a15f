import { listNotes } from '../git/notes-tree.ts';
import type { Commit, ObjectStore } from '../git/object-store.ts';

/** What the notes say, by commit: our summaries, and the remarks that people have put in the same notes. */
export interface Notes {
  summaries: Map<string, string>;
  remarks: Map<string, string>;
}

/** A summary stands between these two lines, so that what `git notes append` adds can be told from it. */
const [HEADING, ENDING] = ['git katz\n', '--\n'];
const SUMMARY = new RegExp(`^${HEADING}[^]*?(?:^${ENDING}|(?![^]))`, 'gm');

export function summaryOf(sections: readonly string[]): string {
  return `${HEADING}\n${sections.join('\n\n')}\n${ENDING}`;
}

export async function readNotes(objects: ObjectStore, tip: Commit | undefined): Promise<Notes> {
  const blobs = [...(await listNotes(objects, tip?.tree))];
  const texts = await Promise.all(blobs.map(async ([on, oid]) => [on, (await objects.blob(oid)).toString()] as const));
  const notes: Notes = { summaries: new Map(), remarks: new Map() };
  for (const [commit, text] of texts) {
    const [summary, remark] = [text.match(SUMMARY)?.join(''), text.replace(SUMMARY, '').replace(/^\n+/, '').trimEnd()];
    if (summary) notes.summaries.set(commit, summary);
    if (remark) notes.remarks.set(commit, remark);
  }
  return notes;
}

/** The notes to set, or with null to remove. */
export function difference(old: Notes, wanted: Notes): Map<string, Buffer | null> {
  const commits = [old, wanted].flatMap(({ summaries, remarks }) => [...summaries.keys(), ...remarks.keys()]);
  const changed = new Map<string, Buffer | null>();
  for (const commit of new Set(commits)) {
    const text = noteOn(wanted, commit);
    if (text !== noteOn(old, commit)) changed.set(commit, text ? Buffer.from(text) : null);
  }
  return changed;
}

/** The first remarks, followed by each paragraph of the second that they lack. */
export function joinRemarks(first: Notes['remarks'], second: Notes['remarks']): Notes['remarks'] {
  const joined = new Map(first);
  for (const [commit, text] of second) {
    const known = first.get(commit)?.split('\n\n') ?? [];
    joined.set(commit, [...known, ...text.split('\n\n').filter((one) => !known.includes(one))].join('\n\n'));
  }
  return joined;
}

function noteOn({ summaries, remarks }: Notes, commit: string): string {
  const remark = remarks.get(commit);
  return [summaries.get(commit), remark && `${remark}\n`].filter(Boolean).join('\n');
}
