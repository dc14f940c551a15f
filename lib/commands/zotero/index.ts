import { addToZotero } from './add.ts';
import { listCollections, recent } from './browse.ts';
import { s2 } from './s2.ts';
import { syncZotero } from './sync.ts';

export const commands = [syncZotero, addToZotero, recent, listCollections, s2];
