import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpusPath, corpusTest } from '../support/corpus.js';
import { Shelf } from '../support/searching.js';

const TARGETS = { '--any': 0.4, '--semantic': 0.43 };

const linesOf = (name) => readFileSync(corpusPath('relevance', name), 'utf8').trim().split('\n').map(JSON.parse);

test.after(Shelf.closeAll);

corpusTest('ranked and semantic searches reach their nDCG@10 on judged queries', async () => {
  const works = linesOf('corpus.jsonl').map(({ id, title, text }) => [`d${id}`, { title, abstract: text }]);
  const shelf = await Shelf.of(Object.fromEntries(works));
  for (const [mode, target] of Object.entries(TARGETS)) {
    let run = '';
    for (const { id, text } of linesOf('queries.jsonl')) {
      for (const [rank, key] of (await shelf.ranked(mode, text)).entries()) run += `${id}\t${key.slice(1)}\t${-rank}\n`;
    }
    const scorer = ['score.mjs', 'qrels.tsv'].map((name) => corpusPath('relevance', name));
    const { stdout } = shelf.sandbox.exec(process.execPath, [...scorer, shelf.sandbox.write('run.tsv', run)]);
    assert.ok(Number(stdout.split('\t')[1]) >= target, `${mode} is below ${target}: ${stdout}`);
  }
});

test.run();
