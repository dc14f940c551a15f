import { command } from '../core/command.ts';
import { searchServices } from '../discover/search.ts';

const { source: _, ...options } = searchServices.options;

export const s2 = command({
  ...searchServices,
  name: 'zotero s2',
  summary: 'Search Semantic Scholar: the same as "discover search --source semantic_scholar"',
  examples: ['"tidal mixing" --limit 5'],
  options,
  run: (context, input) => searchServices.run(context, { ...input, source: ['semantic_scholar'] }),
});
