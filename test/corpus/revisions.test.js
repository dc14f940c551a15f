import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Alignment } from '../../lib/review/align/alignment.ts';
import { Utf8Text } from '../../lib/text/utf8-text.ts';
import { corpusPath, corpusTest } from '../support/corpus.js';

/** Just beyond what sentence alignment by dynamic programming alone scores: 98.2%, 94.8% and 0.9%. */
const TARGETS = { overall: 0.983, changed: 0.95, wrongPlace: 0.008 };

function predict(folder) {
  const [old, next] = ['old.md', 'new.md'].map((name) => new Utf8Text(readFileSync(join(folder, name))));
  const alignment = new Alignment(old, next);
  return JSON.parse(readFileSync(join(folder, 'anchors.json'), 'utf8')).map((anchor) => {
    const { span } = alignment.carry(anchor);
    return span && [span.byte_start, span.byte_end];
  });
}

corpusTest('sentences of real revisions land where annotators put them', () => {
  const [cases, output] = [corpusPath('revisions', 'dev'), mkdtempSync(join(tmpdir(), 'katz-revisions-'))];
  try {
    for (const name of readdirSync(cases)) {
      writeFileSync(join(output, `${name}.json`), JSON.stringify(predict(join(cases, name))));
    }
    const scorer = [corpusPath('revisions', 'score.mjs'), cases, output, '--json'];
    const { all } = JSON.parse(execFileSync(process.execPath, scorer, { encoding: 'utf8' }));
    const share = (measure) => all[measure].hits / all[measure].of;
    assert.ok(share('overall') >= TARGETS.overall, `${share('overall')} of all are right`);
    assert.ok(share('changed') >= TARGETS.changed, `${share('changed')} of the changed are right`);
    assert.ok(share('wrong_place') <= TARGETS.wrongPlace, `${share('wrong_place')} are in a wrong place`);
  } finally {
    rmSync(output, { recursive: true });
  }
});

test.run();
