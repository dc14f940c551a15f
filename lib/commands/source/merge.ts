import { findSource } from '../../library/find-source.ts';
import { merged } from '../../library/records/entry-events.ts';
import { sources } from '../../library/records/sources.ts';
import { command, sayText } from '../core/command.ts';
import { text } from '../core/options.ts';
import { changeSource } from '../core/source-options.ts';

export const mergeSources = command({
  name: 'merge',
  action: 'source.merge',
  summary: 'Make two sources one, keeping the notes, links, files, tags and keys of both',
  details:
    'The first keeps its id, key and fields, unless its entry was made up for a file. The second fills its gaps.',
  examples: ['roe2021 roe2021preprint'],
  effect: 'removes',
  options: {
    source: text('The source to keep', { required: true, positional: true }),
    other: text('The source to merge into it', { required: true, positional: true }),
  },
  run: (context, input) =>
    changeSource(context, input.source, async (tx, first, library) => {
      const second = await findSource(library, input.other);
      const [kept, other] =
        first.state.isPlaceholder && !first.state.fields && !second.state.isPlaceholder
          ? [second, first]
          : [first, second];
      const already_merged = kept.id === other.id;
      if (!already_merged) await tx.append(sources, other.id, merged, { into: kept.id });
      const said = already_merged
        ? `Both name ${kept.id} (${kept.key})`
        : `Merged ${other.key} into ${kept.key} (${kept.id})`;
      return { source_id: kept.id, bibtex_key: kept.key, merged: other.id, already_merged, text: said };
    }),
  render: sayText,
});
