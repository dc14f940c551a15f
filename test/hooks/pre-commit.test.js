import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forge, issueFolder, ledgerPaths } from '../support/forge.js';
import { PAPER, Sandbox } from '../support/sandbox.js';
import { copyOf, hookedPaper } from './papers.js';

const { repo: origin, ids } = hookedPaper();

/** Commits, and gives the quotes of the issues that the hook named. */
function named(repo, ...options) {
  const { status, stderr } = repo.exec('git', ['commit', '-q', '-m', 'Edit', ...options]);
  assert.is(status, 0, stderr);
  assert.not.match(stderr, 'could not');
  return Array.from(stderr.matchAll(/About (\w+)/g), ([, quote]) => quote);
}

function namedFor(repo, text) {
  repo.write('paper.md', text);
  return named(repo, '-a');
}

test('the staged text is judged, not the work tree', () => {
  const repo = copyOf(origin);
  repo.write('paper.md', PAPER.replace('proves', 'hints'));
  repo.git('add', 'paper.md');
  repo.write('paper.md', PAPER.replace('gauge', 'ruler'));
  assert.equal(named(repo), ['proves']);
  assert.equal(named(repo, '--allow-empty'), []);
});

test('only unsettled issues on the changed words are named', () => {
  const text = PAPER.replace('This proves that', 'It proves, as ever,').replace('rose', 'climbed');
  assert.equal(namedFor(copyOf(origin), text.replace('The gauge was', 'One gauge is')), ['proves']);
});

test('wrapping the lines anew changes no words', () => {
  assert.equal(namedFor(copyOf(origin), PAPER.replaceAll(' ', '\r\n  ')), []);
});

test('issues keep their words through earlier commits that were never registered', () => {
  const repo = copyOf(origin);
  const spaced = PAPER.replace('Tides rise', 'Most tides here rise').replaceAll(' ', '   ');
  assert.equal(namedFor(repo, spaced), []);
  const around = spaced.replace('was', 'is').replace('by', 'with').replace('days.', 'weeks.');
  assert.equal(namedFor(repo, around), []);
  assert.equal(namedFor(repo, around.replace('gauge', 'ruler').replace('fell', 'sank')), ['gauge', 'fell']);
});

test('many issues are counted, and the first few named', () => {
  const repo = copyOf(origin);
  const batch = Array.from({ length: 40 }, () => ({ title: 'About moon', quote: 'moon' }));
  repo.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-');
  repo.write('paper.md', PAPER.replace('moon', 'sun'));
  assert.match(repo.exec('git', ['commit', '-qam', 'Edit']).stderr, /of 40 open issues[^]*and 30 more/);
});

test('committing the very text that was registered names nothing', () => {
  const repo = copyOf(origin);
  repo.write('paper.md', PAPER.replace('moon', 'sun'));
  repo.ok('paper', 'register', 'paper.md', '--replace');
  repo.file('sun');
  assert.equal(named(repo, '-a'), []);
});

test("in a linked worktree, that worktree's index is judged", () => {
  const linked = new Sandbox();
  copyOf(origin).git('worktree', 'add', '-q', linked.dir);
  linked.write('paper.md', PAPER.replace('gauge', 'ruler'));
  assert.equal(named(linked, 'paper.md'), ['gauge']);
});

test('an event altered since the last check stops commits until doctor has mended it', () => {
  const repo = copyOf(origin);
  const head = repo.commit();
  const path = ledgerPaths(repo).find((one) => one.startsWith(issueFolder(ids.gauge)));
  forge(repo, { [path]: '{}' });
  const { status, stderr } = repo.exec('git', ['commit', '--allow-empty', '-m', 'Edit']);
  assert.equal([status, repo.git('rev-parse', 'HEAD')], [1, head]);
  assert.match(stderr, 'The ledger is invalid');
  repo.ok('doctor', '--fix');
  repo.commit();
});

test.run();
