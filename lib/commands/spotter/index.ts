import { addOwnSpotter } from './add.ts';
import { initCatalog, showCatalog, showFromCatalog } from './catalog.ts';
import { enableSpotter, listSpotters, removeSpotter, showSpotter } from './enabled.ts';
import { listTasks, markDone } from './tasks.ts';

export const commands = [
  initCatalog,
  showCatalog,
  showFromCatalog,
  enableSpotter,
  addOwnSpotter,
  listSpotters,
  showSpotter,
  removeSpotter,
  listTasks,
  markDone,
];
