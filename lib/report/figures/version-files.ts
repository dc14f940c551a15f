import { posix } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import { sizesOf } from '../../git/blobs.ts';
import type { Repository } from '../../git/repository.ts';
import { readerUnder } from '../../review/intake/work-tree-files.ts';

export type Content = Buffer | 'too large';

/** Not a link, a folder or a submodule. */
const REGULAR_FILE = /^100/;

/** The repository's files as of a version. A manuscript may be a stranger's, so nothing else can be reached. */
export class VersionFiles {
  readonly #repository: Repository;
  readonly #commit: string;

  constructor(repository: Repository, commit: string) {
    this.#repository = repository;
    this.#commit = commit;
  }

  /** What the commit has at a path, and then what the work tree has, as for a figure that is built and not committed. */
  async *read(given: string, limit: number): AsyncGenerator<Content> {
    const path = posix.normalize(given);
    if (path.split('/').some((name) => /^\.(\.|git)$/i.test(name))) return;
    for (const attempt of [() => this.#committed(path, limit), () => this.#inWorkTree(path, limit)]) {
      // A figure that cannot be read is no reason to have no report.
      const content = await attempt().catch((error: unknown) =>
        error instanceof KatzError && error.code === 'file_too_large' ? ('too large' as const) : undefined,
      );
      if (content) yield content;
    }
  }

  /** A source file as it was registered, which may have been with uncommitted changes that git never stored. */
  async source({ path, blob }: { path: string; blob: string }, limit: number): Promise<Buffer | undefined> {
    const stored = await this.#repository.objects.find(blob);
    return stored?.bytes ?? this.#inWorkTree(path, limit).catch(() => undefined);
  }

  async #committed(path: string, limit: number): Promise<Content | undefined> {
    const { objects } = this.#repository;
    const entry = await objects.entryAt((await objects.findCommit(this.#commit))?.tree, path);
    if (!entry || !REGULAR_FILE.test(entry.mode)) return undefined;
    const [size = 0] = await sizesOf(this.#repository, [entry.oid]);
    return size > limit ? 'too large' : objects.blob(entry.oid);
  }

  async #inWorkTree(path: string, bytes: number): Promise<Buffer | undefined> {
    const { workTree } = await this.#repository.places();
    return workTree === null ? undefined : readerUnder(workTree, { bytes, setting: 'the report' })(path);
  }
}
