import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpusPath, corpusTest } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';

corpusTest('every sentence of a real manuscript can carry an issue, which resolves to the bytes of the file', () => {
  const bytes = readFileSync(corpusPath('manuscripts/manubot-markdown/v1/02.main-text.md'));
  const repo = Sandbox.reviewing(bytes);
  const { sentences } = repo.ok('paper', 'sentences');
  const batch = sentences.map(({ text }, index) => ({
    title: `${index}`,
    quote: text.replace(/\s+/g, ' '),
    occurrence: 1,
  }));
  const { issues } = repo.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-').json;
  assert.equal(
    issues.map(({ location }) => bytes.toString('utf8', location.byte_start, location.byte_end)),
    sentences.map(({ text }) => text),
  );
  assert.is(repo.ok('report', 'generate').issues, sentences.length);
  repo.assertSound();
});

test.run();
