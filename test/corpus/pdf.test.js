import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readPdf } from '../../lib/documents/pdf/read-pdf.ts';
import { renderBlocks } from '../../lib/documents/render.ts';
import { corpusPath, corpusTest } from '../support/corpus.js';

const TARGETS = { order: 0.995, sent: 0.95, para: 0.85, headF1: 0.82, cells: 0.65 };

corpusTest('published papers keep their order, sentences, paragraphs, headings and cells', async () => {
  const output = mkdtempSync(join(tmpdir(), 'katz-pdf-'));
  try {
    for (const name of readdirSync(corpusPath('pdf', 'pdf'))) {
      const { blocks } = await readPdf(readFileSync(corpusPath('pdf', 'pdf', name)), { name, maxUnpackedBytes: 0 });
      writeFileSync(join(output, name.replace(/pdf$/, 'md')), renderBlocks(blocks).markdown);
    }
    const scorer = [corpusPath('pdf', 'score.mjs'), corpusPath('pdf', 'truth'), output, '--json'];
    const { mean } = JSON.parse(execFileSync(process.execPath, scorer, { encoding: 'utf8' }));
    for (const [measure, target] of Object.entries(TARGETS)) {
      assert.ok(mean[measure] >= target, `${measure} is ${mean[measure]}, below ${target}`);
    }
  } finally {
    rmSync(output, { recursive: true });
  }
});

test.run();
