import { spawn, type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio } from 'node:child_process';
import { KatzError, systemCodeOf } from '../errors/katz-error.ts';

/**
 * A running git that we talk to. It ends when its input closes, so it never outlives us.
 * Every command needs a few of these, and execa would add most of a Node start-up to each command.
 */
export class GitSession {
  readonly ending: Promise<{ ok: boolean; stderr: string }>;
  readonly #child: ChildProcessWithoutNullStreams;
  #isOpen = true;

  constructor(args: readonly string[], options: SpawnOptionsWithoutStdio, receive: (chunk: Buffer) => void) {
    const child = (this.#child = spawn('git', args, { ...options, windowsHide: true }));
    let stderr = '';
    child.stdout.on('data', receive);
    child.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    // If git has gone, its ending says why.
    child.stdin.on('error', () => {});
    this.ending = new Promise((resolve, reject) => {
      child.on('error', (error) => reject(systemCodeOf(error) === 'ENOENT' ? gitNotFound() : error));
      child.on('close', (code) => resolve({ ok: code === 0, stderr }));
    });
    const markClosed = (): void => void (this.#isOpen = false);
    this.ending.then(markClosed, markClosed);
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  send(text: string): void {
    this.#child.stdin.write(text);
  }

  close(): void {
    this.#isOpen = false;
    this.#child.stdin.end();
  }
}

export function gitNotFound(): KatzError {
  return new KatzError('git_not_found', 'The git program is not on the PATH', { hint: 'Install git 2.34 or later' });
}
