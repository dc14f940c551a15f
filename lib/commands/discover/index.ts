import { citedBy, references } from './citations.ts';
import { listProviders } from './providers.ts';
import { searchServices } from './search.ts';
import { showPaper } from './show.ts';

export const commands = [searchServices, showPaper, references, citedBy, listProviders];
