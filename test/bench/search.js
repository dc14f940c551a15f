import { rmSync } from 'node:fs';
import { Sandbox } from '../support/sandbox.js';
import { bibliography } from './library.js';
import { measure, measureProgram, time } from './measure.js';
import { zipfWriter } from './prose.js';

const PAPER_BYTES = 60_000;
const FTS5_BUILD = `
  CREATE VIRTUAL TABLE texts USING fts5(body, tokenize = 'porter unicode61');
  INSERT INTO texts SELECT CAST(data AS TEXT) FROM fsdir('papers') WHERE data IS NOT NULL;
  INSERT INTO texts SELECT value FROM json_each(CAST(readfile('records.json') AS TEXT));`;

function paper({ words, sentence }) {
  let text = `${words(8)}\n`;
  while (text.length < PAPER_BYTES) text += `\n${Array.from({ length: 6 }, sentence).join(' ')}\n`;
  return text;
}

/** A library of so many papers and ten times as many records, and a folder with the same text in plain files. */
export function searchFixture(papers) {
  const writer = zipfWriter(7);
  const files = new Sandbox();
  for (let n = 0; n < papers; n++) files.write(`papers/paper${n}.txt`, paper(writer));
  const records = bibliography(10 * papers, writer);
  files.write('records.json', JSON.stringify(records.split('\n\n')));
  const repo = Sandbox.initialised();
  time(repo, 'git', ['katz', 'add', files.write('refs.bib', records)]);
  time(repo, 'git', ['katz', 'add', files.path('papers')]);
  return { repo, files, writer };
}

export function benchSearch(papers = 1000) {
  const { repo, files, writer } = searchFixture(papers);
  const budget = (ratio) => (papers === 1000 ? ratio : undefined);
  const size = `${papers.toLocaleString('en')} papers`;
  const words = (run, ...ranks) => ranks.map((rank) => writer.vocabulary[rank + run]).join(' ');
  const queries = { 'two words': (run) => words(run, 300, 2000), 'a common phrase': () => '"of the"' };

  measure(`index rebuild, ${size}`, budget(150), () => [repo, 'index', 'rebuild'], 1);
  for (const [name, query] of Object.entries(queries))
    measure(`search, ${name}, ${size}`, budget(5), (run) => [repo, 'search', query(run)]);
  const semantic = (run) => [repo, 'search', '--semantic', words(run, 0, 100, 300, 1000, 2000, 5000)];
  const withoutVectors = (run) => {
    for (const name of ['latent-model', 'latent-vectors'])
      rmSync(repo.path(`.git/katz/cache/search/${name}`), { force: true });
    return semantic(run);
  };
  measure(`first search --semantic, ${size}`, undefined, withoutVectors, 1);
  measure(`search --semantic, ${size}`, budget(10), semantic);
  const afterAdding = (run) => {
    time(repo, 'git', ['katz', 'add', files.write(`later/paper${run}.txt`, paper(writer))]);
    return [repo, 'search', queries['two words'](run)];
  };
  measure(`search after adding a paper, ${size}`, budget(8), afterAdding, 5);
  benchSqlite(files, queries);
}

function benchSqlite(files, queries) {
  const sqlite = (sql) => ({ sandbox: files, program: 'sqlite3', args: ['fts5.db', sql] });
  try {
    time(files, 'sqlite3', [':memory:', 'CREATE VIRTUAL TABLE texts USING fts5(body)']);
  } catch {
    return console.log('There is no sqlite3 with FTS5 to compare with');
  }
  const build = () => {
    rmSync(files.path('fts5.db'), { force: true });
    return sqlite(FTS5_BUILD);
  };
  measureProgram('sqlite3 FTS5, building', undefined, build, 1);
  for (const [name, query] of Object.entries(queries)) {
    measureProgram(`sqlite3 FTS5, ${name}`, undefined, (run) =>
      sqlite(`SELECT snippet(texts, 0, '', '', '…', 40) FROM texts('${query(run)}') ORDER BY rank LIMIT 10`),
    );
  }
}
