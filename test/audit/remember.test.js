import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';

const entry = (key, title, more = '') => `@article{${key}, title = {${title}}, year = 2020${more}}\n`;
const paper = (text) => `---\nbibliography: refs.bib\n---\n\n# Tides\n\n${text}\n`;

function citing() {
  const repo = Sandbox.initialised();
  repo.commit({ 'refs.bib': entry('own', 'Tides at the pier', ', doi = {10.5555/pier}') });
  repo.revise(paper('As [@own] and [@moon] say.'));
  const library = entry('pier', 'Tides at the pier', ', doi = {10.5555/pier}') + entry('moon', 'On the moon');
  repo.ok('add', new Sandbox().write('all.bib', library + entry('luna', 'Of lunar matters')));
  return repo;
}

test('where a source is cited follows each edit of the bibliography, the text and the library', () => {
  const repo = citing();
  const cited = (key) => repo.ok('show', key).source.cited_at.map(({ resolved_text }) => resolved_text);
  assert.equal([cited('pier'), cited('pier'), cited('moon'), cited('luna')], [['@own'], ['@own'], ['@moon'], []]);
  repo.write('refs.bib', entry('own', 'Something else entirely'));
  assert.equal(cited('pier'), []);
  rmSync(repo.path('refs.bib'));
  assert.equal(cited('pier'), ['@own']);
  repo.write('manual-references.bib', entry('moon', 'Another work with that key'));
  assert.equal(cited('moon'), []);
  rmSync(repo.path('manual-references.bib'));
  repo.ok('merge', 'luna', 'moon');
  assert.equal(cited('luna'), ['@moon']);
  repo.revise(paper('Only [@pier].'));
  assert.equal([cited('pier'), cited('luna')], [['@pier'], []]);
});

test('the keys that a commit lacks follow the staged bibliography and the library', () => {
  const repo = citing();
  repo.write('paper.md', paper('As [@own], [@moon] and [@other] say.'));
  const missing = () => {
    repo.git('add', 'paper.md', 'refs.bib');
    const { notes } = repo.ok('hooks', 'run', 'pre-commit', '--json');
    return Array.from(notes.join('\n').matchAll(/(\w+) is not in/g), ([, key]) => key);
  };
  assert.equal([missing(), missing()], [['other'], ['other']]);
  repo.write('refs.bib', entry('renamed', 'Tides at the pier', ', ids = {other}'));
  assert.equal([missing(), missing()], [['own'], ['own']]);
  repo.ok('merge', 'luna', 'moon');
  assert.equal(missing(), ['own']);
  repo.ok('remove', 'luna');
  assert.equal(missing(), ['own', 'moon']);
});

test.run();
