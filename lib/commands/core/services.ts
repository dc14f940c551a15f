import { join } from 'node:path';
import { createHttp } from '../../net/client.ts';
import type { Credential, Services } from '../../providers/provider.ts';
import type { Context } from './context.ts';
import { CREDENTIALS, readSetting, readSizeLimit, SETTINGS } from './settings.ts';

/** Runs work that goes online. It needs no repository, so replies are cached in the user's own cache folder. */
export async function withServices<T>(
  { repository, env }: Context,
  options: { timeoutMs?: number; slowHosts?: (host: string) => boolean },
  work: (services: Services) => Promise<T>,
): Promise<T> {
  const credentials: Services['credentials'] = {};
  for (const [name, setting] of Object.entries(CREDENTIALS)) {
    // The entries of CREDENTIALS are those of that type.
    credentials[name as Credential] = (await readSetting(repository, setting))?.trim();
  }
  const home = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && join(env.HOME, '.cache'));
  const cacheFolder = home && !env.KATZ_NO_CACHE ? join(home, 'git-katz', 'replies') : undefined;
  const maxDownloadBytes = (await readSizeLimit(repository, SETTINGS.maxDownloadSize)).bytes;
  const http = createHttp({ env, cacheFolder, maxDownloadBytes, ...options });
  try {
    return await work({ http, credentials });
  } finally {
    http.close();
  }
}
