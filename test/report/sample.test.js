import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DEFAULT_PRESET } from '../../lib/review/spotters/preset/default-preset.ts';

const read = (name) => readFileSync(new URL(`../../docs/sample/${name}`, import.meta.url), 'utf8');

test('each sample issue quotes one passage of the sample paper and names a default spotter', () => {
  for (const line of read('issues.jsonl').trim().split('\n')) {
    const { quote, spotter } = JSON.parse(line);
    assert.is(read('paper.md').split(quote).length, 2, quote);
    assert.ok(DEFAULT_PRESET[spotter], spotter);
  }
});

test('each edit of the sample revision changes the passage of the issue that it answers', () => {
  const lines = (name) =>
    read(name)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const quotes = new Map(lines('issues.jsonl').map(({ title, quote }) => [title, quote]));
  for (const { issue, before } of lines('revision.jsonl')) assert.is(before, quotes.get(issue));
});

test.run();
