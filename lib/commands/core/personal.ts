import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { ownRepository } from '../../git/own-repository.ts';
import { createContext, type Context, type Surroundings } from './context.ts';

/** A context whose ledger is the user's own library, which is made on first use. */
export async function personalContext(surroundings: Surroundings): Promise<Context> {
  const { cwd, env } = surroundings;
  const data = env.XDG_DATA_HOME || env.LOCALAPPDATA || join(env.HOME || homedir(), '.local', 'share');
  const folder = resolve(cwd, env.KATZ_LIBRARY_DIR || join(data, 'git-katz', 'library'));
  return createContext(surroundings, await ownRepository(folder, env));
}
