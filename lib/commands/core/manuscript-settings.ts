import type { ReadSettings } from '../../review/intake/read-manuscript.ts';
import type { Context } from './context.ts';
import { extractOptionsOf } from './extraction.ts';
import { readSizeLimit, SETTINGS } from './settings.ts';

export async function readSettingsOf(context: Context): Promise<ReadSettings> {
  const limit = await readSizeLimit(context.repository, SETTINGS.maxManuscriptSize);
  return { limit, extraction: await extractOptionsOf(context, {}), warn: context.warn };
}
