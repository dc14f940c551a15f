import { download } from './download.ts';
import { get } from './get.ts';

export const commands = [download, get];
