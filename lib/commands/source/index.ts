import { listSources } from './list.ts';
import { mergeSources } from './merge.ts';
import { showPath } from './path.ts';
import { removeSource, restore } from './remove.ts';
import { showSource } from './show.ts';

export const commands = [listSources, showSource, showPath, removeSource, restore, mergeSources];
