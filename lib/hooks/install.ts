import { lstatSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { KatzError, messageOf } from '../errors/katz-error.ts';
import { packageFile } from '../files/package-file.ts';
import { replaceFile } from '../files/replace-file.ts';
import type { Repository } from '../git/repository.ts';

export const CLIENT_HOOKS = ['pre-commit', 'pre-push', 'post-rewrite'] as const;
export const SERVER_HOOKS = ['pre-receive'] as const;
export const HOOKS = [...CLIENT_HOOKS, ...SERVER_HOOKS];
export type HookName = (typeof HOOKS)[number];

export interface HookStatus {
  name: HookName;
  path: string;
  installed: boolean;
  /** Ours is there, but differs from this release's, or cannot run. */
  outdated: boolean;
  /** Another hook was there first, and runs first. */
  chained: boolean;
}

const SHARED_SCRIPT = 'git-katz.sh';
const MARK = '# Installed by git-katz';
const EARLIER = '.before-katz';
const EXECUTABLE = 0o755;

/** Where git looks for hooks, which core.hooksPath may change. */
export async function hooksFolder(repository: Repository): Promise<string> {
  await repository.places();
  return resolve(
    (await repository.git.run(['rev-parse', '--path-format=absolute', '--git-path', 'hooks'])).replace(/\n$/, ''),
  );
}

export function hookStatuses(folder: string): HookStatus[] {
  const isCurrent = (name: string): boolean => contentOf(join(folder, name)) === contentOf(packageFile('hooks', name));
  return HOOKS.map((name) => {
    const path = join(folder, name);
    const installed = isOurs(path);
    const isWhole = installed && isCurrent(name) && isCurrent(SHARED_SCRIPT) && (statSync(path).mode & 0o100) !== 0;
    return { name, path, installed, outdated: installed && !isWhole, chained: installed && exists(path + EARLIER) };
  });
}

export function installHooks(folder: string, names: readonly HookName[]): void {
  const paths = names.map((name) => join(folder, name));
  const isInTheWay = (path: string): boolean => exists(path) && !isOurs(path);
  const blocked = paths.find(
    (path) => isInTheWay(path) && exists(path + EARLIER) && contentOf(path) !== contentOf(path + EARLIER),
  );
  if (blocked) {
    throw new KatzError('hook_in_the_way', `Both ${blocked} and ${blocked}${EARLIER} are someone else's hooks`, {
      hint: 'Remove one of them, or join them in one script, and install again',
    });
  }
  changing(folder, () => {
    replaceFile(join(folder, SHARED_SCRIPT), readFileSync(packageFile('hooks', SHARED_SCRIPT)));
    for (const name of names) {
      const path = join(folder, name);
      if (isInTheWay(path)) renameSync(path, path + EARLIER);
      replaceFile(path, readFileSync(packageFile('hooks', name)), { mode: EXECUTABLE });
    }
  });
}

/** Puts back the hooks that were there before. Returns the names of those removed. */
export function uninstallHooks(folder: string): HookName[] {
  const ours = hookStatuses(folder).filter(({ installed }) => installed);
  changing(folder, () => {
    for (const { path, chained } of ours) {
      if (chained) renameSync(path + EARLIER, path);
      else rmSync(path);
    }
    if (isOurs(join(folder, SHARED_SCRIPT))) rmSync(join(folder, SHARED_SCRIPT));
  });
  return ours.map(({ name }) => name);
}

function changing(folder: string, change: () => void): void {
  try {
    change();
  } catch (error) {
    throw new KatzError('write_failed', `Could not change the hooks in ${folder}: ${messageOf(error)}`);
  }
}

function isOurs(path: string): boolean {
  return contentOf(path)?.slice(0, 100).includes(MARK) ?? false;
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function contentOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return undefined;
  }
}
