import { KatzError } from '../../errors/katz-error.ts';
import { quotePath } from '../blobs.ts';
import { causeIn } from '../git.ts';
import type { Commit } from '../object-store.ts';
import type { Repository } from '../repository.ts';
import { FILE_MODE } from '../tree.ts';
import type { CommitPlan } from './commit-plan.ts';

/** fast-import needs a branch to commit to. It is reset before the end, so it is never written. */
const SCRATCH_REF = 'refs/katz/scratch';

/** zlib allocates and frees for each object. Unless glibc is told to keep the memory, that is most of the time. */
const ALLOCATOR = { MALLOC_TRIM_THRESHOLD_: '100000000', MALLOC_TOP_PAD_: '4000000' };

/** Writes a commit of any size, in any object format, through `git fast-import`. */
export async function importCommit({ git, objects }: Repository, plan: CommitPlan): Promise<Commit> {
  const input = Buffer.concat(stream(plan).map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  const args = ['-c', 'core.ignoreCase=false', 'fast-import', '--quiet', '--done'];
  const { ok, stdout, stderr } = await git.attempt(args, { input, env: ALLOCATOR });
  const commit = ok ? await objects.findCommit(stdout.trim()) : undefined;
  if (!commit) throw new KatzError('write_failed', `Could not write to the repository: ${causeIn(stderr)}`);
  return commit;
}

function stream({ base, changes, parents, signature, message }: CommitPlan): (string | Buffer)[] {
  const parts: (string | Buffer)[] = [
    `commit ${SCRATCH_REF}\nmark :1\ncommitter ${signature.name} <${signature.email}> ${signature.seconds} +0000\n`,
    `data ${Buffer.byteLength(message) + 1}\n${message}\n`,
    ...parents.map((parent, index) => `${index === 0 ? 'from' : 'merge'} ${parent}\n`),
    base === undefined ? 'deleteall\n' : `M 040000 ${base} ""\n`,
  ];
  for (const [path, change] of changes) {
    if (change === null) parts.push(`D ${quotePath(path)}\n`);
    else if (typeof change === 'string') parts.push(`M ${FILE_MODE} ${change} ${quotePath(path)}\n`);
    else parts.push(`M ${FILE_MODE} inline ${quotePath(path)}\ndata ${change.length}\n`, change, '\n');
  }
  parts.push(`\nget-mark :1\nreset ${SCRATCH_REF}\n\ndone\n`);
  return parts;
}
