import { withServer } from '../mcp/client.js';
import { Sandbox } from '../support/sandbox.js';
import { time } from './measure.js';

const [ISSUES, SOURCES, RUNS] = [5000, 10_000, 60];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A call's round trip through the SDK's client. A call with arguments has other ones each time. */
export async function benchMcp() {
  const lines = Array.from(
    { length: 2000 },
    (_, n) => `Gauge ${n} showed that the water rose at the pier.${n % 50 ? '' : `\n\n## Part ${n}\n`}`,
  );
  const user = Sandbox.reviewing(`# Tides\n\n${lines.join('\n')}\n`);
  const batch = Array.from({ length: ISSUES }, (_, n) => ({ title: `Fault ${n}`, quote: `Gauge ${n % 2000} showed` }));
  const { issues } = user.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-').json;
  const entries = Array.from(
    { length: SOURCES },
    (_, n) => `@article{k${n}, title={Tides at port ${n}}, author={Roe, Ada}, year=2020}`,
  );
  user.ok('add', user.write('a.bib', entries.join('\n')));
  const start = median(Array.from({ length: 15 }, () => time(user, process.execPath, ['-e', '0'])));
  await withServer(user, [], async ({ client }) => {
    for (const [name, budget, inputOf] of [
      ['issue_show', 0.2, (n) => ({ id: issues[n * 7].id })],
      ['show', 0.2, (n) => ({ source: `k${n * 7}` })],
      ['issue_list', 0.2, (n) => ({ section: `part-${50 * (n % 40)}` })],
      ['issue_list', 0.2, () => ({})],
      ['list', 0.2, () => ({})],
      ['list', 0.2, (n) => ({ limit: 10 + n })],
      ['status', 0.2, () => ({})],
      ['search', 0.2, (n) => ({ query: [`port ${n}`] })],
      ['issue_update', undefined, (n) => ({ id: issues[n].id, state: 'open' })],
    ]) {
      const times = [];
      for (let run = 0; run < RUNS; run++) {
        const before = performance.now();
        const { isError, content } = await client.callTool({ name, arguments: inputOf(run) });
        times.push(performance.now() - before);
        if (isError) throw new Error(content[0].text);
      }
      const ratio = median(times) / start;
      const label = `MCP ${name} ${Object.keys(inputOf(0)).join(' ')}`.padEnd(46);
      console.log(
        `${label}  ${(budget ? `${budget}×` : '').padStart(6)}  ${`${ratio.toFixed(2)}×`.padStart(8)}  ${median(times).toFixed(1).padStart(8)}  ${start.toFixed(0).padStart(9)}${ratio > budget ? '  over budget' : ''}`,
      );
    }
  });
}
