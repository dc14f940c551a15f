import { install, showHooks, uninstall } from './manage.ts';
import { runHook } from './run.ts';

export const commands = [install, uninstall, showHooks, runHook];
