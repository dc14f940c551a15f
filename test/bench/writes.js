import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createContext } from '../../lib/commands/core/context.ts';
import { updateIssue } from '../../lib/commands/issue/update.ts';
import { writeIssue } from '../../lib/commands/issue/write.ts';
import { measure } from './measure.js';
import { reviewedRepository } from './review.js';

const WRITES = 10_000;
const STRETCH = 2000;

/** One commit after another from a single process, as a server would make them: half file issues, half change them. */
export async function benchWrites() {
  const repo = reviewedRepository();
  const items = JSON.parse(readFileSync(repo.path('batch.json'), 'utf8'));
  const context = createContext({ cwd: repo.dir, env: repo.env, now: () => new Date(), warn: console.warn });
  const { id } = repo.file(items[0].quote);
  const measureProcesses = (when) => {
    measure(`issue show, ${when}`, 3, () => [repo, 'issue', 'show', id]);
    measure(`issue write, ${when}`, 4, (run) => [repo, 'issue', 'write', '--title', 'T', '--quote', items[run].quote]);
  };
  measureProcesses('at first');
  try {
    let [start, mostLoose] = [performance.now(), 0];
    for (let done = 2; done <= WRITES; done += 2) {
      const filed = await writeIssue.run(context, items[done / 2 - 1]);
      await updateIssue.run(context, { id: filed.id, state: 'confirmed' });
      if (done % 200 === 0) mostLoose = Math.max(mostLoose, countObjects(repo).count);
      if (done % STRETCH > 0) continue;
      const each = (performance.now() - start) / STRETCH;
      console.log(`${done} writes: ${each.toFixed(1)} ms each, at most ${mostLoose} loose objects; ${sizeOf(repo)}`);
      [start, mostLoose] = [performance.now(), 0];
    }
  } finally {
    context.repository.close();
  }
  while (existsSync(repo.path('.git/gc.pid'))) await setTimeout(100);
  measureProcesses('after 10,000 writes');
  const trees = repo.git('ls-tree', '-r', '-t', '--name-only', 'refs/katz/ledger').split('\n');
  const widths = new Map();
  for (const folder of trees.map((path) => path.replace(/[^/]*$/, '')))
    widths.set(folder, 1 + (widths.get(folder) ?? 0));
  const [reflog] = repo.exec('du', ['-sk', '.git/logs']).stdout.split('\t');
  console.log(
    `${sizeOf(repo)}; widest tree ${Math.max(...widths.values())} entries, note ${repo.note().length} bytes, reflogs ${reflog} KB`,
  );
  measure('validate, after 10,000 writes', 30, () => [repo, 'validate'], 1);
}

function countObjects(repo) {
  const lines = repo.git('count-objects', '-v').matchAll(/^(\S+): (\d+)$/gm);
  return Object.fromEntries(Array.from(lines, ([, name, value]) => [name, Number(value)]));
}

function sizeOf(repo) {
  const counts = countObjects(repo);
  const megabytes = (kilobytes) => `${(kilobytes / 1024).toFixed(0)} MB`;
  return `${counts.count} loose in ${megabytes(counts.size)}, ${counts.packs} packs in ${megabytes(counts['size-pack'])}`;
}
