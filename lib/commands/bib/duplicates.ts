import type { Entry } from '../../bibliography/entry.ts';
import { likelyDuplicates } from '../../bibliography/likely-duplicates.ts';
import { Library } from '../../library/library.ts';
import { Listing } from '../../library/list-sources.ts';
import { counted, oneLine } from '../../text/plain.ts';
import { command } from '../core/command.ts';

export const duplicates = command({
  name: 'duplicates',
  action: 'source.duplicates',
  summary: 'List the sources that are likely to be the same work',
  details: 'It only reports; "merge" joins two.',
  examples: [''],
  effect: 'reads',
  options: {},
  async run({ ledger }) {
    const library = new Library(await ledger.read());
    const { rows } = await Listing.of(library.view);
    const entries: Entry[] = [];
    for (const { id, key } of rows) {
      entries.push(await library.inherited((await library.live(id))?.entry ?? { type: 'misc', key, fields: [] }));
    }
    const groups = likelyDuplicates(entries).map(({ members, reason }) => ({
      reason,
      sources: members
        .flatMap((index) => rows[index] ?? [])
        .map(({ id, key, title, year }) => ({ source_id: id, bibtex_key: key, title, year })),
    }));
    return { count: groups.length, groups };
  },
  render({ groups }, { paint }) {
    const blocks = groups.map(({ reason, sources }) => {
      const lines = sources.map(({ source_id, bibtex_key, title, year }) => {
        return `  ${paint('yellow', source_id)}  ${paint('cyan', oneLine(bibtex_key))}  ${oneLine(title, 80)}${year ? ` (${year})` : ''}`;
      });
      return [reason.replaceAll('_', ' ').replace('doi', 'DOI').replace('arxiv', 'arXiv'), ...lines].join('\n');
    });
    const ending = `${counted(groups.length, 'group')}. "git katz merge <keep> <other>" joins two sources`;
    return groups.length > 0 ? [...blocks, ending].join('\n\n') : 'No likely duplicates';
  },
});
