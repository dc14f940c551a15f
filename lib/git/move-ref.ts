import { setTimeout as sleep } from 'node:timers/promises';
import { KatzError } from '../errors/katz-error.ts';
import { causeIn } from './git.ts';
import type { Repository } from './repository.ts';

export interface RefMove {
  ref: string;
  /** Undefined when the ref must not exist yet. */
  from: string | undefined;
  to: string;
  reason: string;
}

/** A live git holds a ref's lock for milliseconds, so a few seconds of waiting tell it from a stale one. */
const LOCK_WAIT_MS = 500;
const LOCK_ATTEMPTS = 6;

/** Compare-and-swap. False means that someone else moved the ref first. */
export async function moveRef(repository: Repository, { ref, from, to, reason }: RefMove): Promise<boolean> {
  // Without start and commit, git would apply input that a kill cut short.
  const input = `start\nupdate ${ref} ${to} ${from ?? '0'.repeat(to.length)}\ncommit\n`;
  const args = ['-c', `core.filesRefLockTimeout=${LOCK_WAIT_MS}`, 'update-ref', '--create-reflog', '-m', reason];
  for (let attempt = 1; ; attempt++) {
    const { ok, stderr } = await repository.git.attempt([...args, '--stdin'], { input });
    if (ok) return true;
    const now = (await repository.objects.find(ref))?.oid;
    if (now !== from) return now === to;
    if (!/File exists|cannot lock references/.test(stderr)) {
      throw new KatzError('write_failed', `git could not update ${ref}: ${causeIn(stderr)}`);
    }
    if (attempt === LOCK_ATTEMPTS) {
      const lock = /Unable to create '(.+)': File exists/.exec(stderr)?.[1];
      throw new KatzError('ledger_locked', `${ref} is locked${lock ? ` by the file ${lock}` : ''}`, {
        hint: 'A git that was killed can leave its lock behind. If no git is running, delete that file',
        details: { lock_file: lock ?? null },
      });
    }
    await sleep(Math.random() * 50);
  }
}
