import type { ValidateFunction } from 'ajv';

/** By the schema's path in this folder, without `.json`. The build generates the code. */
export const validators: Readonly<Record<string, ValidateFunction | undefined>>;
