import { ARGUMENT_SPOTTERS } from './argument-spotters.ts';
import { EVIDENCE_SPOTTERS } from './evidence-spotters.ts';
import { FRAMING_SPOTTERS } from './framing-spotters.ts';
import { PRESENTATION_SPOTTERS } from './presentation-spotters.ts';

/** The spotters that ship with the program: each name, with the content of its file. */
export const DEFAULT_PRESET: Readonly<Record<string, string>> = {
  ...ARGUMENT_SPOTTERS,
  ...EVIDENCE_SPOTTERS,
  ...FRAMING_SPOTTERS,
  ...PRESENTATION_SPOTTERS,
};
