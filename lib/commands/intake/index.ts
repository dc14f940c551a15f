import { add } from './add.ts';
import { attach, detach } from './attach.ts';
import { importLegacy } from './import.ts';

export const commands = [add, attach, detach, importLegacy];
