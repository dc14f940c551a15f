import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';

const root = resolve(process.env.KATZ_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url)));

export const hasCorpus = existsSync(root);
export const corpusPath = (...parts) => join(root, ...parts);

/** A test that is reported as skipped where the corpus is absent. */
export const corpusTest = hasCorpus ? test : test.skip;
