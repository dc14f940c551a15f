import type { TreeFile } from '../git/object-store.ts';
import type { Problem } from '../ledger/events/admission.ts';
import { scanLedger } from '../ledger/scan.ts';
import type { Snapshot } from '../ledger/snapshot.ts';
import { validateReview, type ReviewScope } from '../review/validate-review.ts';
import { COLLECTIONS } from './records.ts';

export interface Validation {
  errors: Problem[];
  warnings: Problem[];
  /** How many were read. */
  events: number;
}

/** Checks stored files against their hashes and schemas, and anchors against their texts: by default, all of them. */
export async function validateLedger(
  snapshot: Snapshot,
  scope: ReviewScope = {},
  files?: readonly TreeFile[],
): Promise<Validation> {
  const validation: Validation = { errors: [], warnings: [], events: 0 };
  for await (const scanned of scanLedger(snapshot, COLLECTIONS, files)) {
    for (const { event, problem } of scanned) {
      if (event) validation.events++;
      // What a later release wrote is no fault.
      if (problem) validation[problem.code === 'unknown_event' ? 'warnings' : 'errors'].push(problem);
    }
  }
  for (const problem of await validateReview(snapshot, scope)) validation.errors.push(problem);
  return validation;
}
