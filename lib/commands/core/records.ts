// Every kind of record in the ledger. The ledger itself knows none of them.
import type { Input } from '../../ledger/events/inputs.ts';
import type { NoteSection } from '../../ledger/notes.ts';
import type { Collection } from '../../ledger/state/collection.ts';
import { issueInput } from '../../review/issues/file-issue.ts';
import { issueNotes } from '../../review/issues/issue-notes.ts';
import { issues } from '../../review/issues/issues.ts';
import { catalog } from '../../review/spotters/catalog.ts';
import { sectionInput } from '../../review/versions/passages.ts';
import { versions } from '../../review/versions/version-events.ts';

export const COLLECTIONS: readonly Collection[] = [versions, issues, catalog];

export const NOTE_SECTIONS: readonly NoteSection[] = [issueNotes];

/** The kinds of JSON that commands read. */
export const INPUTS: readonly Input[] = [issueInput, sectionInput];
