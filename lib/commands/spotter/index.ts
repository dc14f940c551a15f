import { addOwnSpotter } from './add.ts';
import { initCatalog, showCatalog, showFromCatalog } from './catalog.ts';
import { enableSpotter, listSpotters, removeSpotter, showSpotter } from './enabled.ts';

export const commands = [
  initCatalog,
  showCatalog,
  showFromCatalog,
  enableSpotter,
  addOwnSpotter,
  listSpotters,
  showSpotter,
  removeSpotter,
];
