import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { corpusPath } from '../support/corpus.js';
import { makePdf } from '../support/make-pdf.js';
import { Sandbox } from '../support/sandbox.js';
import { measure } from './measure.js';
import { proseWriter } from './prose.js';

/** The user and system time of a shell command's processes, the least of three runs. */
function cpuSeconds(place, script) {
  const once = () => {
    const { stdout } = place.exec('bash', ['-c', `${script} >/dev/null; times`]);
    const [, , user, system] = Array.from(stdout.matchAll(/(\d+)m([\d.]+)s/g), ([, m, s]) => 60 * m + Number(s));
    return user + system;
  };
  return Math.min(once(), once(), once());
}

export function benchDocuments() {
  const place = new Sandbox(undefined, { PDFS: corpusPath('pdf', 'pdf') });
  const { words } = proseWriter(3);
  const page = () =>
    Array.from({ length: 50 }, (_, n) => words(n % 10 === 9 ? 4 : 11) + (n % 10 === 9 ? '.' : '')).join('\n');
  place.write('book.pdf', makePdf(Array.from({ length: 1000 }, page)));
  measure('convert a book of 1,000 pages', undefined, () => [place, 'convert', 'book.pdf', '-o', 'book.md'], 1);
  if (!existsSync(place.env.PDFS)) return;

  const pages = place.ok('convert', place.env.PDFS, '-o', 'out').results.reduce((sum, one) => sum + one.pages, 0);
  const scripts = {
    'convert, the corpus in one process': 'git katz convert "$PDFS" -o out --pdf-concurrency 1',
    'convert, a process for each file': 'for f in "$PDFS"/*.pdf; do git katz convert "$f"; done',
    ...(!spawnSync('pdftotext', ['-v']).error && { pdftotext: 'for f in "$PDFS"/*.pdf; do pdftotext "$f" -; done' }),
  };
  for (const [name, script] of Object.entries(scripts)) {
    console.log(`${name.padEnd(46)}  ${(pages / cpuSeconds(place, script)).toFixed(0)} pages per CPU-second`);
  }
}
