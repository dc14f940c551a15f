import type { Problem } from '../../ledger/events/admission.ts';
import { scanLedger } from '../../ledger/scan.ts';
import type { Snapshot } from '../../ledger/snapshot.ts';
import { findTroubles } from '../../ledger/troubles.ts';
import { validateReview } from '../../review/validate-review.ts';
import { namedVersion } from '../../review/versions/active-version.ts';
import { counted } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { text } from '../core/options.ts';
import { COLLECTIONS } from '../core/records.ts';
import { describeConflict } from './render-conflicts.ts';

export interface Validation {
  valid: boolean;
  errors: Problem[];
  warnings: Problem[];
  /** How many were read. */
  events: number;
}

export const validate = command({
  name: 'validate',
  summary: 'Check every stored file against its hash and schema, and every anchor against its text',
  examples: ['', '--commit HEAD~1'],
  effect: 'reads',
  options: { commit: text('Check the texts and anchors of this version alone') },
  async run({ ledger }, { commit }) {
    const snapshot = await ledger.read();
    const only = commit === undefined ? undefined : await namedVersion(snapshot, commit);
    return { commit: only ?? null, ...(await validateLedger(snapshot, only)) };
  },
  failure: ({ errors }) => errors[0] && `Found ${counted(errors.length, 'error')}, the first: ${errors[0].message}`,
  render: ({ errors, warnings, events }, { paint }) =>
    [
      ...errors.map(({ code, message }) => `${paint('red', 'error')}    ${message} ${paint('dim', code)}`),
      ...warnings.map(({ code, message }) => `${paint('yellow', 'warning')}  ${message} ${paint('dim', code)}`),
      `${errors.length > 0 ? paint('red', 'Not valid') : paint('green', 'Valid')}: ` +
        `${counted(events, 'event')}, ${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`,
    ].join('\n'),
});

export async function validateLedger(snapshot: Snapshot, only?: string): Promise<Validation> {
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  let events = 0;
  for await (const files of scanLedger(snapshot, COLLECTIONS)) {
    for (const { event, problem } of files) {
      if (event) events++;
      // What a later release wrote is no fault.
      if (problem) (problem.code === 'unknown_event' ? warnings : errors).push(problem);
    }
  }
  for (const problem of await validateReview(snapshot, only)) errors.push(problem);
  for (const conflict of (await findTroubles(snapshot, COLLECTIONS)).conflicts) {
    const message = `${describeConflict(conflict)}; settle it with "${conflict.settle}"`;
    warnings.push({ code: 'conflict', path: `${conflict.kind} ${conflict.id}`, message });
  }
  return { valid: errors.length === 0, errors, warnings, events };
}
