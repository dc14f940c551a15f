// Where a sync gets its items from, and which of them it takes.
import { existsSync } from 'node:fs';
import { KatzError } from '../../errors/katz-error.ts';
import { expandPath } from '../../library/files/bases.ts';
import type { ListedItem, Listing } from '../../zotero/listing.ts';
import { isInPart, keysInPart, type Part } from '../../zotero/parts.ts';
import { readExcludes } from '../../zotero/sync/excludes.ts';
import type { Context } from '../core/context.ts';
import { readSetting, readSwitch, SETTINGS } from '../core/settings.ts';
import { readPathSetting, readString, readText } from '../core/user-files.ts';
import { ZOTERO_SETTINGS } from '../core/zotero-settings.ts';

interface Choice {
  bibliography: string | undefined;
  web: boolean;
  local: boolean;
}

export type Via = 'export' | 'web' | 'local';

export async function readZotero(
  context: Context,
  { bibliography, web, local }: Choice,
): Promise<Listing & { via: Via }> {
  const { repository, cwd, env } = context;
  if ([bibliography !== undefined, web, local].filter(Boolean).length > 1)
    throw new KatzError('invalid_argument', 'Give only one of --bibliography, --web and --local');
  const typed = bibliography?.startsWith('~') ? expandPath(bibliography, cwd, env) : bibliography;
  const path = web || local ? undefined : (typed ?? (await readPathSetting(context, ZOTERO_SETTINGS.bibliography)));
  const { cache } = await context.ledger.store();
  if (path !== undefined) {
    const [file, { readExport }] = await Promise.all([
      readText(context, path, SETTINGS.maxBibliographySize),
      import('../../zotero/read-export.ts'),
    ]);
    return { ...readExport(file, cwd, cache), via: 'export' };
  }
  const isLocal = local || (!web && (await readSwitch(repository, ZOTERO_SETTINGS.local)));
  const [{ withZotero }, { readLibrary }] = await Promise.all([
    import('./connect.ts'),
    import('../../zotero/read-library.ts'),
  ]);
  const listing = await withZotero(context, { isLocal }, (api) =>
    readLibrary(api, cache, (done, total) => context.progress?.('Asking Zotero', done, total)),
  ).catch((error: unknown) => {
    if (!(error instanceof KatzError) || error.code !== 'zotero_key_missing' || web) throw error;
    const hint = `${error.hint}. With no key, sync from the application (--local) or from an export (--bibliography FILE)`;
    throw new KatzError(error.code, error.message, { hint });
  });
  return { ...listing, via: isLocal ? 'local' : 'web' };
}

export async function chooser(context: Context, listing: Listing, part: Part): Promise<(item: ListedItem) => boolean> {
  const unknown = part.collections.find((key) => listing.collections?.every((one) => one.key !== key));
  if (unknown !== undefined) {
    const some = listing.collections?.slice(0, 20).map(({ key, name }) => `${key} (${name})`);
    throw new KatzError('zotero_not_found', `There is no collection ${unknown} in ${listing.name}`, {
      hint: some?.length ? `Its collections include ${some.join(', ')}` : 'It has no collections',
    });
  }
  const isTold = (what: keyof Part): boolean => part[what].length === 0 || listing.items.every((item) => item[what]);
  if (isTold('collections') && isTold('tags')) return (item) => isInPart(item, part);
  const { withZotero } = await import('./connect.ts');
  const keys = await withZotero(context, {}, (api) => keysInPart(api, part));
  return ({ item }) => keys.has(item);
}

/** The default list need not exist, but one that the user named must. */
export async function readExclusions(context: Context): Promise<Set<string>> {
  const { excludes } = ZOTERO_SETTINGS;
  const path = await readPathSetting(context, excludes);
  if (!path || (!existsSync(path) && (await readSetting(context.repository, excludes)) === excludes.default))
    return new Set();
  return readExcludes((await readString(context, path)).content);
}
