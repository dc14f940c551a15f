import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface ReplaceOptions {
  mode?: number;
  /** How the temporary file's name starts. */
  prefix?: string;
}

/** Writes a file so that a reader, or a kill, finds either the old content or the new. Makes its folder if need be. */
export function replaceFile(path: string, content: Uint8Array | string, options: ReplaceOptions = {}): void {
  const { mode, prefix = '.tmp-' } = options;
  const temporary = join(dirname(path), prefix + Math.random().toString(36).slice(2));
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(temporary, content, { mode, flag: 'wx' });
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
