import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAPER, Sandbox } from '../support/sandbox.js';

const REVISED = PAPER.replace('This proves', 'This suggests');
const active = (repo) => {
  const { commit, match } = repo.ok('status').active_version;
  return [commit, match];
};

test('the active version is the one at HEAD, then one with its files, then an ancestor, then the latest', () => {
  const repo = Sandbox.reviewing();
  const first = repo.git('rev-parse', 'HEAD');
  assert.equal(active(repo), [first, 'commit']);
  repo.git('checkout', '-q', '-b', 'fix');
  const second = repo.revise(REVISED).commit;
  repo.git('checkout', '-q', 'main');
  repo.commit({ 'paper.md': 'Unregistered.' });
  assert.equal(active(repo), [first, 'ancestor']);
  repo.commit({ 'paper.md': REVISED }, 'Squashed');
  assert.equal(active(repo), [second, 'files']);
  repo.git('checkout', '-q', '--orphan', 'apart');
  repo.commit({ 'paper.md': 'Unrelated.' });
  assert.equal(active(repo), [second, 'latest']);
  assert.match(repo.katz('issue', 'list').stderr, 'using the latest version');
  assert.is(repo.ok('paper', 'status', '--commit', first).commit, first);
  repo.fails(4, 'version_not_found', 'paper', 'status', '--commit', 'HEAD');
  repo.fails(4, 'commit_not_found', 'paper', 'status', '--commit', 'nowhere');
});

test('an issue resolved on a branch stays confirmed on main until the fix is merged', () => {
  const repo = Sandbox.reviewing();
  const { id } = repo.file('This proves', '--state', 'confirmed');
  const state = () => repo.ok('issue', 'show', id).state;
  repo.git('checkout', '-q', '-b', 'fix');
  repo.revise(REVISED);
  repo.ok('issue', 'update', id, '--state', 'resolved');
  repo.git('checkout', '-q', 'main');
  repo.commit({ 'other.txt': 'x' });
  repo.ok('paper', 'register', 'paper.md');
  assert.is(state(), 'confirmed');
  repo.git('merge', '-q', '--no-edit', 'fix');
  repo.revise(`${REVISED}\nThe end.\n`);
  assert.is(state(), 'resolved');
  repo.ok('issue', 'update', id, '--state', 'open');
  assert.is(state(), 'open');
});

test('an old commit that is registered late does not follow its descendants', () => {
  const repo = Sandbox.initialised();
  const old = repo.commit({ 'paper.md': PAPER });
  repo.revise(REVISED);
  repo.pipe(PAPER, 'paper', 'register', '-', '--commit', old);
  assert.equal(repo.ok('paper', 'status', '--commit', old).follows, []);
});

test('the same text again changes nothing, and another needs --replace', () => {
  const repo = Sandbox.reviewing();
  const { id } = repo.file('The gauge');
  const refs = repo.git('for-each-ref');
  assert.is(repo.ok('paper', 'register', 'paper.md').already_registered, true);
  assert.is(repo.git('for-each-ref'), refs);
  repo.write('paper.md', `Preface.\n\n${PAPER}`);
  repo.fails(2, 'already_registered', 'paper', 'register', 'paper.md');
  const { json, stderr } = repo.katz('paper', 'register', 'paper.md', '--replace');
  assert.equal(json.carried, { same: 1, moved: 0, edited: 0, deleted: 0 });
  assert.match(stderr, 'not committed');
  const { location, carry } = repo.ok('issue', 'show', id);
  assert.equal([location.line_start, location.resolved_text, carry.previous_text], [10, 'The gauge', 'The gauge']);
});

test("an issue has one location for each text, and a person's beats a carried one", () => {
  const repo = Sandbox.reviewing();
  const { id, commit } = repo.file('The gauge');
  repo.revise(REVISED);
  const moved = repo.ok('issue', 'move', id, '--quote', 'by eye');
  assert.equal([moved.location.resolved_text, moved.carry], ['by eye', undefined]);
  assert.is(repo.ok('issue', 'show', id, '--commit', commit).location.resolved_text, 'The gauge');
});

test('a new version keeps the spotters and symbols, and not the sections of another text', () => {
  const repo = Sandbox.reviewing();
  repo.ok('spotter', 'add', '--name', 'units', '--description', 'Missing units.');
  repo.ok('paper', 'symbol', 'set', 'n', 'Days', '--quote', '$n = 3$');
  repo.ok('paper', 'add-sections', '--sections', '[{"id":"mine","byte_start":0,"byte_end":5}]');
  repo.revise(REVISED);
  assert.is(repo.ok('spotter', 'list').spotters[0].name, 'units');
  assert.equal(repo.ok('paper', 'symbol', 'list').symbols, [{ symbol: 'n', definition: 'Days', location: null }]);
  repo.fails(4, 'section_not_found', 'paper', 'section', 'mine');
});

test('registering again takes in the review of an ancestor that was registered later', () => {
  const repo = Sandbox.initialised();
  const old = repo.commit({ 'paper.md': PAPER });
  repo.revise(REVISED);
  repo.pipe(PAPER, 'paper', 'register', '-', '--commit', old);
  repo.file('gauge', '--commit', old);
  assert.is(repo.ok('paper', 'register', 'paper.md').carried.same, 1);
});

test('an issue is not carried to the same word in another sentence', () => {
  const repo = Sandbox.reviewing('The effect is large. We thank the team.');
  const { id } = repo.file('large');
  repo.revise('The effect is small. We thank the enlarged team.');
  assert.not.equal(repo.ok('issue', 'show', id).location?.resolved_text, 'large');
});

test('resolving on a text that is not registered gives a warning', () => {
  const repo = Sandbox.reviewing();
  const { id } = repo.file('gauge');
  repo.commit({ 'paper.md': REVISED });
  assert.match(repo.katz('issue', 'update', id, '--state', 'resolved').stderr, 'not registered');
});

test.run();
