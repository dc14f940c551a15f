import type { ErrorCode } from './codes.ts';

export interface ErrorExtras {
  /** The next step, usually a command to run. */
  hint?: string;
  /** Further fields for the JSON error, such as the occurrences of an ambiguous quote. */
  details?: Record<string, unknown>;
}

/** A failure that the user can understand and act on. Anything else that is thrown is a bug of ours. */
export class KatzError extends Error {
  readonly code: ErrorCode;
  readonly hint: string | undefined;
  readonly details: Record<string, unknown> | undefined;

  constructor(code: ErrorCode, message: string, { hint, details }: ErrorExtras = {}) {
    super(message);
    this.code = code;
    this.hint = hint;
    this.details = details;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node system error, such as ENOENT. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
