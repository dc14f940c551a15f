import { join } from 'node:path';
import { systemCodeOf } from '../errors/katz-error.ts';
import { isDirectory } from '../files/is-directory.ts';
import { run } from './run.ts';
import type { Channel } from './streams.ts';

/** Runs the command line of this process, and returns its exit code once all output is written. */
export function main(): Promise<number> {
  return run(process.argv.slice(2), {
    cwd: typedIn(),
    env: process.env,
    stdin: () => process.stdin,
    ask,
    stdout: channel(() => process.stdout),
    stderr: channel(() => process.stderr),
  });
}

async function ask(prompt: string, isSecret = false): Promise<string | null | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;
  return (await import('./ask.ts')).askOnTerminal(prompt, isSecret);
}

/** A git alias that starts with "!" runs at the top of the work tree, and GIT_PREFIX leads back from there. */
function typedIn(): string {
  const prefixed = join(process.cwd(), process.env.GIT_PREFIX ?? '');
  return process.env.GIT_PREFIX && isDirectory(prefixed) ? prefixed : process.cwd();
}

/** Node sets a stream up on first use, which takes time, so each is touched only when needed. */
function channel(open: () => NodeJS.WriteStream): Channel {
  return {
    columns: () => (open().isTTY ? open().columns || 80 : undefined),
    write: (text) =>
      new Promise((resolve, reject) => {
        const stream = open();
        if (stream.listenerCount('error') === 0) stream.on('error', () => {});
        // A reader that has seen enough, like "head", is no failure.
        stream.write(text, (error) => (error && systemCodeOf(error) !== 'EPIPE' ? reject(error) : resolve()));
      }),
  };
}
