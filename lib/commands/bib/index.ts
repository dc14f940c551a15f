import { editBib, setBib, showBib } from './bib.ts';
import { cite } from './cite.ts';
import { duplicates } from './duplicates.ts';
import { exportLibrary } from './export.ts';

export const commands = [showBib, setBib, editBib, cite, exportLibrary, duplicates];
