import { existsSync, rmSync } from 'node:fs';
import { corpusPath } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';
import { measure } from './measure.js';
import { proseWriter } from './prose.js';

export function bibliography(count, { words, sentence, random } = proseWriter(2)) {
  const entry = (_, n) => {
    const fields = {
      author: Array.from({ length: 1 + (n % 4) }, () => `${words(1)}, ${words(1)}`).join(' and '),
      title: words(6 + (n % 7)),
      journal: words(3),
      year: 1980 + Math.floor(random() * 45),
      doi: `10.5555/bench.${n}`,
      abstract: [sentence(), sentence(), sentence()].join(' '),
    };
    const lines = Object.entries(fields).map(([name, value]) => `  ${name} = {${value}},\n`);
    return `@article{key${n},\n${lines.join('')}}\n`;
  };
  return Array.from({ length: count }, entry).join('\n');
}

export function benchLibrary(count = 10_000) {
  const big = corpusPath('bibliography', 'bib', 'big-bbt-7166.bib');
  const isUsual = count === 10_000;
  if (isUsual && existsSync(big)) measure('add big-bbt-7166.bib', 60, () => [Sandbox.initialised(), 'add', big], 3);

  const budget = (ratio) => (isUsual ? ratio : undefined);
  const size = count.toLocaleString('en');
  const file = new Sandbox().write('refs.bib', bibliography(count));
  let repo;
  const fresh = () => {
    repo = Sandbox.initialised();
    repo.commit();
    return [repo, 'add', file];
  };
  measure(`add ${size} entries`, undefined, fresh, 1);
  measure(`show, ${size} sources`, budget(3), (run) => [repo, 'show', `key${run * 37}`]);
  measure(`state set, ${size} sources`, budget(4), (run) => [repo, 'state', 'set', `key${run * 37}`, 'read']);
  measure(`list, ${size} sources`, budget(5), () => [repo, 'list']);
  const withoutCache = () => {
    rmSync(repo.path('.git/katz'), { recursive: true });
    return [repo, 'list'];
  };
  measure(`list, ${size} sources, with no cache`, budget(60), withoutCache, isUsual ? 3 : 1);
}
