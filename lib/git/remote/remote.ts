import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import { suggest } from '../../text/nearest.ts';
import type { Repository } from '../repository.ts';

/** Another repository. */
export interface Remote {
  /** What git is given: the name of a configured remote, or an address. */
  target: string;
  isConfigured: boolean;
  /** For messages: without credentials. */
  label: string;
  /** One part of a ref's name, which no other remote has. */
  key: string;
}

/** The remote that a user named, or else the usual one. */
export async function findRemote(repository: Repository, typed: string | undefined): Promise<Remote> {
  const config = await repository.config();
  const names = config.subsections('remote', 'url');
  const wanted = typed ?? (await usualRemote(repository));
  if (wanted === undefined) {
    const [message, hint] =
      names.length > 0
        ? [`There are several remotes: ${names.join(', ')}`, 'Name one, or set katz.remote']
        : ['This repository has no remote', 'Add one with "git remote add origin <address>", or give an address'];
    throw new KatzError('remote_not_found', message, { hint });
  }
  const path = resolve(repository.git.cwd, wanted);
  const isAt = (name: string): boolean => [wanted, path].includes(config.get(`remote.${name}.url`) ?? '\0');
  const name = names.includes(wanted) ? wanted : names.find(isAt);
  if (name !== undefined) return { target: name, isConfigured: true, label: name, key: keyOfName(name) };
  const target = wanted !== '' && existsSync(path) ? path : wanted;
  if (target.startsWith('-') || !/[:/\\]/.test(target)) {
    throw new KatzError('remote_not_found', `There is no remote "${wanted}"`, {
      hint: suggest(wanted, names, '"git remote -v" lists the remotes'),
    });
  }
  const label = withoutCredentials(target);
  return {
    target,
    isConfigured: false,
    label,
    key: `url-${createHash('sha256').update(label).digest('hex').slice(0, 12)}`,
  };
}

/** `katz.remote`, the branch's own, origin, or the only one. */
export async function usualRemote(repository: Repository): Promise<string | undefined> {
  const config = await repository.config();
  const names = config.subsections('remote', 'url');
  const chosen = config.get('katz.remote');
  if (chosen || names.length < 2) return chosen || names[0];
  const branch = (await repository.git.ask(['symbolic-ref', '--quiet', '--short', 'HEAD'])).stdout.trim();
  return [config.get(`branch.${branch}.remote`), 'origin'].find((name) => name !== undefined && names.includes(name));
}

export function withoutCredentials(text: string): string {
  return text.replace(/\b((?:ht|f)tps?:\/\/)[^/\s]*@/gi, '$1');
}

function keyOfName(name: string): string {
  return name.replace(/[%/]/g, (character) => encodeURIComponent(character));
}
