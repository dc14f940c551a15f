// Starts the bundle. Compiling its JavaScript would take longer than most commands do, so V8's compiled code is kept
// in the user's cache folder. (Node does this itself only from version 22.)
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import { BUILD } from '../files/build.ts';
import { replaceFile } from '../files/replace-file.ts';

interface Chunk {
  exports: unknown;
}

/** The bundler defines it: every command's name, sorted. */
declare const KATZ_COMMANDS: string[];

const UNUSED_AFTER_MS = 30 * 24 * 3600 * 1000;

const { env, platform } = process;
const home = env.XDG_CACHE_HOME || (platform === 'win32' ? env.LOCALAPPDATA : env.HOME && join(env.HOME, '.cache'));
const cacheRoot = home && join(home, 'git-katz', 'compiled');
// Compiled code holds only the functions that ran, so each command gets its own.
const typed = `${process.argv.slice(2, 5).join(' ')} `;
const command = KATZ_COMMANDS.findLast((name) => typed.startsWith(`${name} `)) ?? 'help';
const cacheFolder = cacheRoot && join(cacheRoot, `${BUILD.id}-${process.version}-${process.arch}`, command);

const chunks = new Map<string, Chunk>();
const uncached = new Map<string, Script>();

function load(specifier: string): unknown {
  if (!specifier.startsWith('./')) return require(specifier);
  const name = basename(specifier);
  const loaded = chunks.get(name);
  if (loaded) return loaded.exports;

  const filename = join(__dirname, name);
  const cachedData = readCache(name);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.set(name, script);
  const chunk: Chunk = { exports: {} };
  chunks.set(name, chunk);
  (script.runInThisContext() as (...values: unknown[]) => void)(chunk.exports, load, chunk, filename, __dirname);
  return chunk.exports;
}

function readCache(name: string): Buffer | undefined {
  try {
    return cacheFolder ? readFileSync(join(cacheFolder, name)) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  if (!cacheRoot || !cacheFolder || uncached.size === 0) return;
  try {
    for (const [name, script] of uncached) replaceFile(join(cacheFolder, name), script.createCachedData());
    for (const folder of readdirSync(cacheRoot).map((name) => join(cacheRoot, name))) {
      const isOld = !cacheFolder.startsWith(folder) && Date.now() - statSync(folder).mtimeMs > UNUSED_AFTER_MS;
      if (isOld) rmSync(folder, { recursive: true, force: true });
    }
  } catch {
    // Without a cache, we only start more slowly.
  }
}

const { main } = load('./main.cjs') as typeof import('./main.ts');
void main().then((exitCode) => {
  if (exitCode === 0) writeCache();
  process.exit(exitCode);
});
