import { KatzError } from '../../errors/katz-error.ts';
import { registerAt } from '../../ledger/state/register.ts';
import { Listing } from '../../library/list-sources.ts';
import { tagged } from '../../library/records/reading-events.ts';
import { sources } from '../../library/records/sources.ts';
import { tagsOf } from '../../library/records/tags.ts';
import { compareStrings } from '../../text/compare-strings.ts';
import { command } from '../core/command.ts';
import { text } from '../core/options.ts';
import { changeSource, readSource, sayByKey, source } from '../core/source-options.ts';

const options = { source, tags: text('The tags', { required: true, positional: true, many: true }) };

export const addTags = command({
  name: 'tag add',
  summary: 'Tag a source',
  examples: ['roe2021 methods "to check"'],
  effect: 'writes',
  options,
  run: (context, input) =>
    changeSource(context, input.source, async (tx, found) => {
      const given = input.tags.map((tag) => tag.trim());
      if (given.includes('')) throw new KatzError('invalid_argument', 'A tag cannot be empty');
      const add = given.filter(
        (tag) => !found.tags.includes(tag) || registerAt(found.state.tags ?? {}, tag).length > 1,
      );
      if (add.length > 0) await tx.append(sources, found.id, tagged, { add, remove: [] });
      return outcome(found, [...found.tags, ...add]);
    }),
  render: sayByKey,
});

export const removeTags = command({
  name: 'tag remove',
  summary: 'Take tags off a source',
  examples: ['roe2021 methods'],
  effect: 'removes',
  options,
  run: (context, input) =>
    changeSource(context, input.source, async (tx, found) => {
      const given = input.tags.map((tag) => tag.trim());
      for (const { id, state } of found.members) {
        const remove = given.filter(
          (tag) => tagsOf(state).includes(tag) || registerAt(state.tags ?? {}, tag).some(({ value }) => value !== null),
        );
        if (remove.length > 0) await tx.append(sources, id, tagged, { add: [], remove });
      }
      return outcome(
        found,
        found.tags.filter((tag) => !given.includes(tag)),
      );
    }),
  render: sayByKey,
});

export const listTags = command({
  name: 'tag list',
  summary: 'List the tags, with how many sources have each',
  examples: ['', 'roe2021'],
  effect: 'reads',
  options: { source: text('Only those of this source', { positional: true }) },
  async run(context, input) {
    const counts = new Map<string, number>();
    for (const row of (await Listing.of(await context.ledger.read())).rows) {
      for (const tag of row.tags ?? []) counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
    const tags = input.source === undefined ? [...counts.keys()] : (await readSource(context, input.source)).found.tags;
    return { tags: tags.sort(compareStrings).map((tag) => ({ tag, count: counts.get(tag) ?? 0 })) };
  },
  render: ({ tags }, { table }) =>
    table(
      tags,
      [
        { heading: 'Tag', value: ({ tag }) => tag, shrinks: true },
        { heading: 'Sources', value: ({ count }) => count },
      ],
      'No tags. "git katz tag add" gives a source some',
    ),
});

function outcome(
  { id, key }: { id: string; key: string },
  all: readonly string[],
): { source_id: string; bibtex_key: string; tags: string[]; text: string } {
  const tags = [...new Set(all)].sort(compareStrings);
  return {
    source_id: id,
    bibtex_key: key,
    tags,
    text: tags.length > 0 ? `${id} has the tags ${tags.join(', ')}` : `${id} has no tags`,
  };
}
