import type { ExtractOptions } from '../../documents/extraction/extract-all.ts';
import { TextMaker } from '../../library/texts/text-maker.ts';
import type { Context } from './context.ts';
import { flag, integer, type Input } from './options.ts';
import { readSetting, readSizeLimit, SETTINGS } from './settings.ts';

/** What timers can count to. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

export const readerOptions = {
  pdfConcurrency: integer('How many files to read at once; by default, one on each core', { minimum: 1 }),
  pdfTimeoutMs: integer('The time limit for each file', { minimum: 1 }),
  pdfBatchSize: integer('Has no effect', { minimum: 1 }),
};

export const extractionOptions = { ...readerOptions, retryErrors: flag('Read again the files that failed before') };

export async function extractOptionsOf(
  { repository, cwd, env }: Context,
  input: Partial<Input<typeof readerOptions>>,
): Promise<ExtractOptions> {
  const command = await readSetting(repository, SETTINGS.converter);
  return {
    concurrency: input.pdfConcurrency,
    timeLimitMs: Math.min(
      LONGEST_WAIT_MS,
      input.pdfTimeoutMs ?? 1000 * Number(await readSetting(repository, SETTINGS.extractionTimeout)),
    ),
    maxUnpackedBytes: (await readSizeLimit(repository, SETTINGS.maxUnpackedSize)).bytes,
    converter: command ? { command, cwd, env } : undefined,
  };
}

/** With `noMd` it only looks at the start of each file, to learn what it is, and stores nothing. */
export async function textMaker(
  context: Context,
  input: Partial<Input<typeof extractionOptions>> & { force?: boolean; noMd?: boolean },
): Promise<TextMaker> {
  return new TextMaker(context.ledger, {
    ...(await extractOptionsOf(context, input)),
    firstPages: input.noMd ? 2 : undefined,
    retryErrors: input.retryErrors ?? false,
    force: input.force ?? false,
    progress: (done, total) => context.progress?.('Reading', done, total),
  });
}
