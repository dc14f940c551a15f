import { execa, type ResultPromise } from 'execa';
import { KatzError } from '../errors/katz-error.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface RunOptions {
  input?: string | Buffer;
  env?: Environment;
}

export interface Outcome {
  ok: boolean;
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
}

export type GitProcess = ResultPromise<{ buffer: { stdout: false }; reject: false }>;

/** Runs the git program in one folder. */
export class Git {
  readonly cwd: string;
  readonly env: Environment;

  constructor(cwd: string, env: Environment) {
    this.cwd = cwd;
    // We match some of git's messages, so they must not be translated. Replacement refs could alter what we read.
    this.env = { ...env, LC_ALL: 'C', GIT_NO_REPLACE_OBJECTS: '1' };
  }

  /** Runs a command whose failure the caller expects and handles. */
  async attempt(args: readonly string[], { input, env }: RunOptions = {}): Promise<Outcome> {
    const result = await execa('git', args, {
      ...this.#options(env),
      ...(input === undefined ? { stdin: 'ignore' } : { input }),
      stripFinalNewline: false,
      maxBuffer: Infinity,
    });
    if (result.code === 'ENOENT') {
      throw new KatzError('git_not_found', 'The git program is not on the PATH', { hint: 'Install git 2.31 or later' });
    }
    return { ok: result.exitCode === 0, exitCode: result.exitCode, stdout: result.stdout, stderr: result.stderr };
  }

  async run(args: readonly string[], options?: RunOptions): Promise<string> {
    const { ok, stdout, stderr } = await this.attempt(args, options);
    if (!ok) throw new KatzError('git_failed', `git ${args[0]} failed: ${causeIn(stderr)}`);
    return stdout;
  }

  /** Starts a command that we talk to. It ends when its input closes, so it never outlives us. */
  start(args: readonly string[]): GitProcess {
    return execa('git', args, { ...this.#options(), buffer: { stdout: false } });
  }

  #options(env?: Environment): { cwd: string; env: Environment; extendEnv: false; reject: false; cleanup: false } {
    // Without cleanup, a signal to us does not kill a git that holds a lock.
    return { cwd: this.cwd, env: { ...this.env, ...env }, extendEnv: false, reject: false, cleanup: false };
  }
}

/** What git said went wrong, on one line and without its advice. */
export function causeIn(stderr: string): string {
  const lines = stderr.split('\n').filter((line) => line.trim() !== '');
  const causes = lines.filter((line) => /^(fatal|error): /.test(line)).map((line) => line.replace(/^\w+: /, ''));
  return (causes.length > 0 ? causes : lines).join('; ').trim() || 'it gave no reason';
}
