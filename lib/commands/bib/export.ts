import { FORMATS } from '../../bibliography/entry.ts';
import { exportSources } from '../../library/export-entries.ts';
import { findSource } from '../../library/find-source.ts';
import { Library } from '../../library/library.ts';
import { Listing } from '../../library/list-sources.ts';
import type { Source } from '../../library/source.ts';
import { counted } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { filterSources } from '../core/filter-sources.ts';
import { oneOf, outputFile, text } from '../core/options.ts';
import { sourceFilter } from '../core/source-options.ts';
import { writeOutput } from '../core/user-files.ts';

export const exportLibrary = command({
  name: 'export',
  action: 'source.export',
  summary: 'Write the library, or a part of it, as a bibliography file',
  details: 'A part brings the macros, preambles and crossref parents that it needs.',
  examples: ['--status included --output included.bib', '--format ris roe2021'],
  effect: 'reads',
  options: {
    sources: text('Only these sources', { positional: true, many: true }),
    format: oneOf(FORMATS, 'The format', { default: 'bibtex' }),
    ...sourceFilter,
    output: outputFile('Write to this file', { aliases: ['o'] }),
  },
  async run(context, { sources, format, output, ...filter }) {
    const library = new Library(await context.ledger.read());
    const listing = await Listing.of(library.view);
    const passing = (await filterSources(context, listing, filter)).map(({ id }) => id);
    const allowed = new Set(passing);
    const chosen: Source[] = [];
    for (const name of sources.length > 0 ? sources : passing) {
      const found = await findSource(library, name);
      if (allowed.has(found.id)) chosen.push(found);
    }
    const { content, count, renamed } = await exportSources(
      library,
      chosen,
      format,
      chosen.length === listing.rows.length,
    );
    for (const { source_id, from, to } of renamed)
      context.warn(`Two sources have the key ${from}; ${source_id} was written as ${to}`);
    const isPrinted = output === undefined || output === '-';
    return { format, count, ...(isPrinted ? { content } : { output: writeOutput(context, output, content) }) };
  },
  document: (result) => ('content' in result ? result.content : undefined),
  render: (result) =>
    `Wrote ${counted(result.count, 'entry', 'entries')}${'output' in result ? ` to ${result.output}` : ''}`,
});
