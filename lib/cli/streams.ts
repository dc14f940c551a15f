import type { Environment } from '../git/git.ts';

export interface Channel {
  /** The width of the terminal, or undefined when it is not one. */
  columns: () => number | undefined;
  write: (text: string) => Promise<void>;
}

/** The process, as the command line sees it. */
export interface Streams {
  cwd: string;
  env: Environment;
  stdin: () => AsyncIterable<Buffer>;
  /** Reads a line from the user, or null if they give up. Undefined unless both standard input and standard error are terminals. */
  ask: (prompt: string, isSecret?: boolean) => Promise<string | null | undefined>;
  stdout: Channel;
  stderr: Channel;
}
