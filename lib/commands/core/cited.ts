import { citedWorks, worksOf, type CitedWork } from '../../audit/cited-works.ts';
import { readerOf, WORK_TREE, type Draft } from '../../audit/draft.ts';
import { findReferences, type References } from '../../audit/references.ts';
import { Library } from '../../library/library.ts';
import type { FileReader } from '../../review/intake/read-manuscript.ts';
import type { Version } from '../../review/versions/version.ts';
import type { Context } from './context.ts';
import { readSizeLimit, SETTINGS } from './settings.ts';
import { readVersion } from './with-version.ts';
import { locate } from '../../audit/finding.ts';
import type { Source } from '../../library/source.ts';
import type { Location } from '../../review/anchors/canonical.ts';

export interface Cited {
  version: Version;
  library: Library;
  draft: Draft;
  references: References;
  works: CitedWork[];
}

/** What the active version cites, or the one at a commit. */
export async function readCited(context: Context, commit?: string): Promise<Cited> {
  return citedIn(context, await readVersion(context, commit), commit !== undefined);
}

export async function citedIn(context: Context, version: Version, isPinned = false): Promise<Cited> {
  const library = new Library(version.view);
  const draft = await draftOf(context, version, isPinned);
  const references = await findReferences(draft);
  return { version, library, draft, references, works: await citedWorks(library, references) };
}

export async function placesOf(
  context: Context,
  version: Version,
  library: Library,
  source: Source,
): Promise<Location[]> {
  const draft = await draftOf(context, version);
  const citations = (await worksOf(library, await findReferences(draft), source)).flatMap((work) => work.citations);
  return citations.sort((a, b) => a.start - b.start).map((citation) => locate(draft.canonical, citation));
}

/** An author mends an entry and looks again, so the files on the disk come first, unless a commit was named. */
async function draftOf(context: Context, version: Version, isPinned = false): Promise<Draft> {
  const read = bibliographyReader(context, isPinned ? [version.commit, WORK_TREE] : [WORK_TREE, version.commit]);
  return { canonical: await version.canonical(), apparatus: version.registration, read };
}

export function bibliographyReader({ repository }: Context, revisions: readonly string[]): FileReader {
  return readerOf(repository, revisions, () => readSizeLimit(repository, SETTINGS.maxBibliographySize));
}
