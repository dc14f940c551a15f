import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../support/sandbox.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const folder = newFolder();
const [probe, peakFile] = [join(folder, 'probe.cjs'), join(folder, 'peak')];
// On Linux, maxRSS starts from the size of the parent, which is this process and can be the larger.
writeFileSync(
  probe,
  `const fs = require('fs');
  process.on('exit', () => {
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    const peak = /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
    fs.writeFileSync(${JSON.stringify(peakFile)}, String(peak));
  });`,
);

export function time(sandbox, program, args, env = {}, input = undefined) {
  const start = performance.now();
  const options = { cwd: sandbox.dir, env: { ...sandbox.env, ...env }, input, maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  // A hook that fails lets git go on, and would look quick.
  if (status !== 0 || stderr.includes('could not do its work'))
    throw new Error(`${program} ${args.join(' ')} failed: ${stdout}${stderr}`);
  return performance.now() - start;
}

export function printHeading() {
  console.log(`${'Work'.padEnd(46)}  Budget  Measured        ms  node -e 0  Peak MB`);
}

/**
 * Prints the median time of a command as a multiple of that of `node -e 0`, whose runs alternate with its own.
 * `prepare` is not timed, and returns the sandbox and the arguments. A first run warms up, and gives the peak memory.
 */
export function measure(name, budget, prepare, runs = 15) {
  const asProgram = ([sandbox, ...args]) => ({ sandbox, program: 'git', args: ['katz', ...args] });
  measureProgram(name, budget, (run) => asProgram(prepare(run)), runs);
}

/** As `measure`, for any program. */
export function measureProgram(name, budget, prepare, runs = 15) {
  const [own, baseline] = [[], []];
  // It stays empty for a program that starts no Node.
  writeFileSync(peakFile, '');
  for (let run = 0; run <= runs; run++) {
    const { sandbox, program, args = [], input } = prepare(run);
    const taken = time(sandbox, program, args, run === 0 ? { NODE_OPTIONS: `--require "${probe}"` } : {}, input);
    if (run > 0) own.push(taken);
    while (baseline.length < (15 * run) / runs) baseline.push(time(sandbox, process.execPath, ['-e', '0']));
  }
  const ratio = median(own) / median(baseline);
  const cells = [
    name.padEnd(46),
    (budget ? `${budget}×` : '').padStart(6),
    `${ratio.toFixed(1)}×`.padStart(8),
    median(own).toFixed(0).padStart(8),
    median(baseline).toFixed(0).padStart(9),
    String(Math.round(readFileSync(peakFile, 'utf8') / 1024) || '').padStart(7),
  ];
  console.log(cells.join('  ') + (budget && ratio > budget ? '  over budget' : ''));
}
