import type { Entry } from '../entry.ts';
import { cslFromEntry } from './csl-from-entry.ts';

export function writeCsl(entries: readonly Entry[]): string {
  return `${JSON.stringify(entries.map(cslFromEntry), null, 2)}\n`;
}
