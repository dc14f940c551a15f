import { startGateway } from '../support/gateway.js';
import { lines, makePdf } from '../support/make-pdf.js';
import { newFolder, Sandbox } from '../support/sandbox.js';

const [PAPERS, HOSTS, LATENCY_MS, WANTED_GAIN] = [100, 25, 100, 4];

/** A batch against the same papers one at a time, with every reply delayed. */
export async function benchDownload() {
  const pdf = makePdf([lines(['A paper.'])]);
  const gateway = await startGateway(async (request) => {
    await new Promise((resolve) => setTimeout(resolve, LATENCY_MS));
    const number = /unpaywall.*paper(\d+)/.exec(request.url)?.[1];
    const best_oa_location = { url_for_pdf: `https://host${number % HOSTS}.example.org/${number}.pdf` };
    const work = {
      doi: `10.5555/paper${number}`,
      title: `Paper ${number}`,
      z_authors: [{ family: 'Kim' }],
      is_oa: true,
      best_oa_location,
    };
    return number ? { json: work } : { body: pdf };
  });
  const time = async (...flags) => {
    const user = new Sandbox().withEnv({
      KATZ_GATEWAY: gateway.url,
      XDG_CACHE_HOME: newFolder(),
      UNPAYWALL_EMAIL: 'a@example.org',
    });
    const list = user.write('list', Array.from({ length: PAPERS }, (_, number) => `10.5555/paper${number}`).join('\n'));
    const start = performance.now();
    const { status, stdout } = await user.start('download', '--batch', list, ...flags);
    if (status !== 0) throw new Error(`The batch failed: ${stdout.slice(0, 1000)}`);
    return Math.round(performance.now() - start);
  };
  try {
    const [together, apart] = [await time(), await time('--concurrency', '1')];
    const gain = apart / together;
    const verdict = gain < WANTED_GAIN ? '  over budget' : '';
    console.log(
      `${PAPERS} downloads: ${together} ms, against ${apart} ms one at a time; ${gain.toFixed(1)}× faster${verdict}`,
    );
  } finally {
    await gateway.close();
  }
}
