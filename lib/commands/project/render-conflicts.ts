import { toSeconds } from '../../ledger/events/envelope.ts';
import type { EntityConflict } from '../../ledger/troubles.ts';
import { oneLine } from '../../text/plain.ts';
import type { Style } from '../core/style.ts';

export function describeConflict({ kind, id, subject }: EntityConflict): string {
  return `The ${subject} of ${kind} ${/^[0-9a-f]{32,}$/.test(id) ? id.slice(0, 8) : id} was set in two places at once`;
}

export function renderConflicts(conflicts: readonly EntityConflict[], { paint }: Style): string[] {
  return conflicts.map((conflict) => {
    const values = conflict.values.map(({ value, author, at }, index) => {
      const shown = oneLine(typeof value === 'string' ? value : JSON.stringify(value), 100);
      return `  ${index === 0 ? 'kept' : 'lost'}  ${shown}  ${paint('dim', [oneLine(author), toSeconds(at)].filter(Boolean).join(', '))}`;
    });
    return [paint('yellow', describeConflict(conflict)), ...values, `  To settle it: ${conflict.settle}`].join('\n');
  });
}
