import type { FileChange } from '../git/commits/commit-plan.ts';
import { newFiles } from '../git/new-files.ts';
import type { Commit, TreeFile } from '../git/object-store.ts';
import { FILE_MODE } from '../git/tree.ts';
import { strayFile, type Problem } from '../ledger/events/admission.ts';
import { filePath, FILES_REF, parseFilePath } from '../ledger/format.ts';
import { adding, removing } from '../ledger/incoming.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { Purges } from '../ledger/purges.ts';
import type { Snapshot } from '../ledger/snapshot.ts';
import { winners } from '../ledger/state/register.ts';
import { holdsPurged } from '../ledger/union.ts';
import { hashBlob } from '../library/files/locate-file.ts';
import { lookup } from '../library/records/lookup.ts';
import { sources } from '../library/records/sources.ts';

export interface FileElsewhere {
  source_id: string;
  name: string;
  content_hash: string;
}

/** Adopts the sound files of a remote's files ref. */
export async function takeFiles(
  ledger: Ledger,
  theirs: Commit,
  purges: Purges,
): Promise<{ count: number; refused: Problem[] }> {
  const { objects } = ledger.repository;
  const ours = (await objects.findCommit(FILES_REF))?.tree;
  const [taken, refused]: [TreeFile[], Problem[]] = [[], []];
  for (const file of await newFiles(objects, ours, theirs.tree)) {
    const { path } = file;
    const place = file.mode === FILE_MODE ? parseFilePath(path) : undefined;
    if (!place) refused.push(strayFile(path));
    else if (purges.covers(path) || (place.isDerived && (await objects.entryAt(ours, path)))) continue;
    else if (place.isDerived || (await hashBlob(await ledger.store(), file.oid)) === place.hash) taken.push(file);
    else refused.push({ code: 'checksum_mismatch', path, message: `${path} does not have the SHA-256 in its name` });
  }
  if (taken.length > 0) await ledger.storeFiles(new Map(adding(taken)));
  return { count: countAttachments(taken), refused };
}

/** The files that a remote lacks, of those attached to the sources of a snapshot. */
export async function filesToSend(snapshot: Snapshot, theirs: Commit | undefined): Promise<TreeFile[]> {
  const { objects } = snapshot.store.repository;
  const fresh = await newFiles(objects, theirs?.tree, (await objects.findCommit(FILES_REF))?.tree);
  if (fresh.length === 0) return [];
  const terms = new Set((await snapshot.project(sources, lookup)).rows().flatMap((row) => row.terms));
  const purges = await Purges.of(objects, snapshot.commit.tree);
  const wanted: TreeFile[] = [];
  for (const file of fresh) {
    const place = parseFilePath(file.path);
    if (!place || !terms.has(`file:${place.hash}`) || purges.covers(file.path)) continue;
    // A failure to read a file may be this machine's own.
    if (file.path.endsWith('.failed')) continue;
    const held = (await objects.entryAt(theirs?.tree, file.path)) !== undefined;
    // Where theirs differs, ours replaces it only if ours is the sound one.
    if (!held || (!place.isDerived && (await hashBlob(snapshot.store, file.oid)) === place.hash)) wanted.push(file);
  }
  return wanted;
}

/** The commit that gives a remote these files, and starts anew if its history holds a purged one. */
export async function filesCommit(
  ledger: Ledger,
  theirs: Commit | undefined,
  files: readonly TreeFile[],
  purges: Purges,
): Promise<{ commit: Commit; rewrites: boolean } | undefined> {
  const { repository } = ledger;
  const rewrites = theirs !== undefined && (await holdsPurged(repository, theirs.oid, purges));
  if (!rewrites && files.length === 0) return undefined;
  const gone = rewrites
    ? (await newFiles(repository.objects, undefined, theirs.tree)).filter(({ path }) => purges.covers(path))
    : [];
  const changes = new Map<string, FileChange>([...removing(gone), ...adding(files)]);
  const parents = theirs && !rewrites ? [theirs.oid] : [];
  return { commit: await ledger.write({ base: theirs?.tree, changes, parents, message: 'Store files' }), rewrites };
}

export function countAttachments(files: readonly TreeFile[]): number {
  return files.filter(({ path }) => parseFilePath(path)?.isDerived === false).length;
}

/** The stored copies that this clone has not fetched. */
export async function filesElsewhere(snapshot: Snapshot): Promise<FileElsewhere[]> {
  const { objects } = snapshot.store.repository;
  const here = new Set((await objects.files((await objects.findCommit(FILES_REF))?.tree)).map(({ path }) => path));
  const isAbsent = (term: string): boolean =>
    term.startsWith('file:') && !here.has(filePath(term.slice('file:'.length)));
  const found: FileElsewhere[] = [];
  for (const { id } of (await snapshot.project(sources, lookup)).rows().filter(({ terms }) => terms.some(isAbsent))) {
    const state = await snapshot.get(sources, id);
    for (const { hash, name, storage } of state && !state.isRemoved ? winners(state.attachments ?? {}) : []) {
      if (storage === 'copy' && !here.has(filePath(hash))) found.push({ source_id: id, name, content_hash: hash });
    }
  }
  return found;
}
