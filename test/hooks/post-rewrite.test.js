import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEDGER } from '../support/forge.js';
import { PAPER } from '../support/sandbox.js';
import { copyOf, hookedPaper } from './papers.js';

const { repo: origin, ids } = hookedPaper();
origin.pipe('@book{roe, title = {Gauges}}', 'add', '-');
origin.ok('issue', 'update', ids.fell, '--state', 'resolved');

function assertReviewFound(repo) {
  const { stderr, json } = repo.katz('issue', 'list');
  assert.equal([stderr, json.issues.map(({ state }) => state)], ['', ['confirmed', 'open', 'rejected', 'resolved']]);
  return json.issues;
}

function assertFollowed(repo, commit = 'HEAD') {
  assert.match(repo.note(commit), /4 issues[^]*About proves[^]*1 source added[^]*Gauges/);
  return assertReviewFound(repo);
}

test('the review and the sources follow one amend after another', () => {
  const repo = copyOf(origin);
  for (const message of ['Once', 'Twice']) repo.git('commit', '-qn', '--amend', '-m', message);
  assertFollowed(repo);
  assert.equal(repo.ok('doctor').issues, []);
});

test('an amend that changes the text registers the committed text, and the issues move with their words', () => {
  const repo = copyOf(origin);
  const text = PAPER.replace('# Tides\n', '# Tides\n\nA new opening.\n');
  repo.write('paper.md', text);
  repo.git('add', 'paper.md');
  repo.write('paper.md', 'Not staged');
  repo.git('commit', '-qn', '--amend', '-m', 'Write');
  const [{ location }] = assertFollowed(repo);
  assert.equal([location.resolved_text, location.byte_start], ['proves', text.indexOf('proves')]);
  repo.assertSound();
});

test('a rebase takes each version to its own new commit', () => {
  const repo = copyOf(origin);
  repo.revise(`${PAPER}\nMore.\n`);
  repo.file('More');
  repo.git('checkout', '-qb', 'base', 'HEAD~2');
  repo.commit({ 'data.csv': '1\n' });
  repo.git('rebase', '-q', 'base', 'main');
  assert.match(repo.note(), '5 issues');
  repo.git('checkout', '-q', 'HEAD~');
  assertFollowed(repo);
});

test('commits squashed into one leave it the review and the sources of all', () => {
  const repo = copyOf(origin);
  repo.commit({ 'paper.md': `Preface.\n\n${PAPER}` }, 'fixup! Write');
  repo.ok('paper', 'register', 'paper.md');
  repo.file('Preface');
  repo.pipe('@book{doe, title = {Piers}}', 'add', '-');
  repo.withEnv({ GIT_SEQUENCE_EDITOR: 'true' }).git('rebase', '-qi', '--autosquash', 'HEAD~2');
  assert.is(repo.git('rev-list', '--count', 'HEAD'), '2');
  assert.match(repo.note(), /5 issues[^]*2 sources added/);
  assert.equal(
    repo.ok('issue', 'list').issues.map(({ location }) => location.resolved_text),
    ['Preface', 'proves', 'gauge', 'rose', 'fell'],
  );
});

test('rewriting a commit that has no records writes nothing', () => {
  const repo = copyOf(origin);
  const before = repo.git('rev-parse', LEDGER);
  repo.git('commit', '-qnm', 'Other', '--allow-empty');
  repo.git('commit', '-qnm', 'Another', '--allow-empty', '--amend');
  assert.is(repo.git('rev-parse', LEDGER), before);
});

test('without the hook, the review is found after an amend and after a squash merge', () => {
  const repo = copyOf(origin);
  repo.ok('hooks', 'uninstall');
  repo.git('commit', '-q', '--amend', '-m', 'Amended');
  assertReviewFound(repo);
  repo.git('checkout', '-qb', 'trunk', 'HEAD~');
  repo.git('merge', '-q', '--squash', 'main');
  repo.commit({}, 'Squashed');
  assertReviewFound(repo);
});

test.run();
