import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpusPath, corpusTest } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';

/** Imports a tool's folder, and returns readers of the original beside the repository. */
function importing(tool) {
  const repo = Sandbox.repository();
  repo.commit();
  cpSync(corpusPath('legacy', `dot-${tool}`), repo.path(`.${tool}`), { recursive: true });
  assert.equal(repo.ok('import', `.${tool}`).skipped, []);
  assert.is(repo.ok('import', `.${tool}`).changed, false);
  repo.assertSound();
  const path = (name) => repo.path(`.${tool}`, name);
  const text = (name) => readFileSync(path(name), 'utf8');
  const list = (name) => (existsSync(path(name)) ? readdirSync(path(name)).sort() : []);
  return { repo, path, text, list, json: (name) => JSON.parse(text(name)) };
}

function assertKept(ours, theirs, except = []) {
  for (const name of Object.keys(theirs).filter((one) => !except.includes(one)))
    assert.equal(ours[name], theirs[name], name);
}

function assertAllKept(ours, theirs) {
  assert.is(ours.length, theirs.length);
  theirs.forEach((record, index) => assertKept(ours[index], record));
}

corpusTest('a folder written by katz keeps its versions, issues, histories and investigations', () => {
  const { repo, list, json } = importing('katz');
  for (const commit of list('versions')) {
    const { checksum, registered_at } = json(`versions/${commit}/version.json`);
    assertKept(repo.ok('paper', 'status', '--commit', commit), { commit, checksum, registered_at });
    const spotters = repo.ok('spotter', 'list', '--commit', commit).spotters.map(({ name }) => `${name}.md`);
    assert.equal(spotters, list(`versions/${commit}/spotters`));
    for (const id of list(`versions/${commit}/issues`)) {
      const at = `versions/${commit}/issues/${id}`;
      const history = (name) => list(`${at}/${name}`).map((file) => json(`${at}/${name}/${file}`));
      const [ours, theirs] = [repo.ok('issue', 'show', id), json(`${at}/issue.json`)];
      assertKept(ours, theirs, ['location', 'artifacts']);
      assertKept(ours.location, theirs.location);
      assertAllKept(ours.status_history, history('status'));
      assertAllKept(ours.investigations, history('investigations'));
    }
  }
});

corpusTest('a folder written by dewey keeps its sources, times, notes, links, files and order', () => {
  const { repo, path, text, list, json } = importing('dewey');
  for (const id of list('sources')) {
    const { source } = repo.ok('show', id);
    assertKept(source.metadata, json(`sources/${id}/metadata.json`), ['managed_pdf_path', 'markdown_generator']);
    assertKept(source.state, json(`sources/${id}/state.json`));
    assert.equal([source.bibtex.raw, source.notes], [text(`sources/${id}/entry.bib`), text(`sources/${id}/notes.md`)]);
    assertAllKept(source.links.outgoing, json(`sources/${id}/links.json`).outgoing);
    const pdf = path(`sources/${id}/source.pdf`);
    if (existsSync(pdf)) assert.ok(readFileSync(source.paths.pdf).equals(readFileSync(pdf)));
  }
  assert.equal(repo.ok('order', 'show').order, json('review_order.json'));
  assert.is(repo.katz('instructions', 'show').stdout, text('instructions.md'));
  assert.equal(repo.ok('doctor').issues, []);
});

test.run();
