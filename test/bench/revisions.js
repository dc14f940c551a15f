import { Sandbox } from '../support/sandbox.js';
import { measure } from './measure.js';
import { proseWriter } from './prose.js';

const ISSUES = 1000;

/** A reviewed thesis, and its revision committed: a third of the sentences edited, and some deleted. */
function revisedThesis(sentenceCount) {
  const { words, sentence, random } = proseWriter(4);
  const sentences = Array.from({ length: sentenceCount }, sentence);
  const textOf = (all) =>
    all.map((text, n) => `${n % 100 ? '' : `## Part ${n}\n\n`}${text}${n % 5 === 4 ? '\n\n' : ' '}`).join('');
  const repo = Sandbox.reviewing(textOf(sentences));
  const batch = Array.from({ length: ISSUES }, (_, n) => ({
    title: words(5),
    quote: sentences[(n * sentenceCount) / ISSUES],
    occurrence: 1,
  }));
  repo.ok('issue', 'write', '--batch', repo.write('batch.json', JSON.stringify(batch)));
  const edit = (text, luck) => (luck < 0.04 ? '' : luck < 0.37 ? text.replace(/ \w+ \w+ /, ` ${words(3)} `) : text);
  repo.commit({ 'paper.md': textOf(sentences.map((text) => edit(text, random()))) });
  return [repo, 'paper', 'register'];
}

export function benchRevisions() {
  measure('Carry 1,000 issues across 100,000 words', 30, () => revisedThesis(5000), 3);
  measure('Carry 1,000 issues across 1,000,000 words', undefined, () => revisedThesis(50_000), 1);
}
