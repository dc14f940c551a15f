import { resolve } from 'node:path';
import { findLegacyFolders, importFolders } from '../../legacy/import-folders.ts';
import { counted, oneLine } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { inputFile } from '../core/options.ts';
import { readSizeLimit, SETTINGS } from '../core/settings.ts';

export const importLegacy = command({
  name: 'import',
  action: 'project.import',
  summary: 'Take over a .katz or .dewey folder, with its ids and history',
  details: 'The folder is left as it is, and importing it again changes nothing.',
  examples: ['.katz', '.dewey'],
  effect: 'writes',
  options: { folder: inputFile('The folder, or one that holds it', { required: true, positional: true }) },
  async run({ cwd, ledger, repository }, input) {
    const folders = findLegacyFolders(resolve(cwd, input.folder));
    await ledger.init();
    const limit = await readSizeLimit(repository, SETTINGS.maxAttachmentSize);
    return ledger.transact(async (tx) => {
      const report = await importFolders(tx, folders, limit);
      return { tools: folders.map(({ tool }) => tool), changed: tx.changes.size > 0, ...report };
    });
  },
  render({ imported, skipped, changed }, { paint }) {
    const counts = Object.entries(imported).flatMap(([noun, count]) =>
      count > 0 ? counted(count, noun.slice(0, -1)) : [],
    );
    const left = skipped.map(
      ({ path, reason }) => `${paint('yellow', 'left out:')} ${oneLine(path)}: ${oneLine(reason)}`,
    );
    return [
      ...left,
      changed ? `Imported ${counts.join(', ') || 'the later changes'}` : 'There was nothing new to import',
    ].join('\n');
  },
});
