import { spawn } from 'node:child_process';
import type { Repository } from './repository.ts';

const FALSE = /^(?:false|no|off|0|)$/i;

/**
 * Lets git pack the repository if it sees the need, as `git commit` does and its plumbing does not. It runs on its own,
 * with none of our streams, so nobody waits for it.
 */
export async function startMaintenance(repository: Repository): Promise<void> {
  // Git leaves this setting to the caller, and looks at gc.auto itself.
  if (FALSE.test((await repository.config()).get('maintenance.auto') ?? 'true')) return;
  const { cwd, env } = repository.git;
  const child = spawn('git', ['maintenance', 'run', '--auto', '--quiet'], {
    cwd,
    // A hook can be given a temporary index, and what only the true one holds must not look unreachable.
    env: { ...env, GIT_INDEX_FILE: undefined },
    stdio: 'ignore',
    detached: true,
    windowsHide: true,
  });
  child.on('error', () => {}).unref();
}
