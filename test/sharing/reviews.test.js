import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEDGER, ledgerPaths } from '../support/forge.js';
import { PAPER } from '../support/sandbox.js';
import { addSource, assertNowhere, clone, cloneAsReferee, everythingIn, scene, team, titles, treeOf } from './team.js';

const IDENTITY = /Vera|hidden\.example/;

/** The referee has registered a text of her own, and written two issues and two sources. Nothing is published. */
const written = scene(({ root }) => {
  const referee = cloneAsReferee(root);
  referee.ok('pull');
  referee.revise(`${PAPER}\nAn appendix.\n`);
  addSource(referee, 'cited', 'Reading Gauges');
  addSource(referee, 'other', 'UNWANTED book');
  const batch = [
    { title: 'Eye *bad* <b>', body: 'See @cited, and ![x](http://example.org/x)', quote: 'read by eye' },
    { title: 'UNWANTED remark', quote: 'The water fell' },
  ];
  const { issues } = referee.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-').json;
  return { referee, wanted: issues[0].id, unwanted: issues[1].id };
}, team);

const published = scene(({ referee, ada }) => {
  referee.ok('review', 'push', 'r2');
  ada.ok('pull');
}, written);

test('accepting one issue takes the version, text and source that it names, and leaves no trace of the rest', () => {
  const { ada, remote, wanted } = published();
  const [{ name, state, authors, issues, sources }] = ada.ok('review', 'list').reviews;
  // The third is Ada's own, which the referee has carried to her text.
  assert.equal([name, state, authors, issues, sources], ['r2', 'pending', ['Reviewer 2'], 3, 2]);
  assert.match(ada.katz('review', 'show', 'r2', '--text').stdout, /Eye \*bad\*[^]*│ read by eye/);
  assert.is(ada.katz('review', 'accept', 'r2', '--only', 'absent').json.error.code, 'record_not_found');
  assert.is(ada.ok('review', 'accept', 'r2', '--only', wanted.slice(0, 8)).remaining, 3);
  ada.assertSound();
  ada.ok('push');
  ada.ok('review', 'drop', 'r2', 'origin');
  for (const kept of ['Eye *bad*', 'Reading Gauges', 'An appendix'])
    assert.ok(everythingIn(remote).includes(kept), kept);
  assertNowhere(/UNWANTED/, ada, remote);
});

test('a dropped review stays dropped until a second push updates it', () => {
  const { ada, referee, remote, wanted } = published();
  const first = remote.git('rev-parse', 'refs/katz/reviews/r2');
  ada.ok('review', 'drop', 'r2');
  assert.equal(ada.ok('pull').reviews, []);
  assert.is(referee.ok('review', 'push', 'r2').added, 0);
  referee.ok('issue', 'investigate', wanted, '--verdict', 'confirmed', '--notes', 'Checked twice');
  assert.ok(referee.ok('review', 'push', 'r2').added > 0);
  assert.is(remote.git('rev-parse', 'refs/katz/reviews/r2^'), first);
  assert.equal(ada.ok('pull').reviews, ['r2']);
  assert.is(ada.ok('review', 'accept', 'r2').remaining, 0);
  assert.ok(ledgerPaths(referee).every((path) => ledgerPaths(ada).includes(path)));
  assert.equal(ada.ok('review', 'list').reviews, []);
  assert.is(ada.exec('git', ['merge-base', LEDGER, first]).status, 1);
});

test("push holds back one's own review, and later events on its records, unless given --all", () => {
  const { referee, remote, issue, unwanted } = published();
  remote.git('update-ref', '-d', 'refs/katz/reviews/r2');
  referee.ok('issue', 'update', '--id', unwanted, '--state', 'open', '--reason', 'UNWANTED reason');
  addSource(referee, 'free', 'For everyone');
  const { sharing } = referee.ok('status');
  const { pushed, held_back } = referee.ok('push');
  assert.equal([pushed, sharing.unpushed_events, sharing.held_back], [1, 1, held_back]);
  assertNowhere(/UNWANTED|An appendix/, remote);
  assert.match(remote.note('main'), issue.slice(0, 8));
  assert.is(referee.ok('push', '--all').pushed, held_back);
  assert.is(treeOf(remote), treeOf(referee));
  assertNowhere(IDENTITY, remote);
});

test("a branch starts from the paper's, has a summary in which text stays text, and can be accepted", () => {
  const { root, referee, remote } = written();
  referee.ok('review', 'push', 'r2', '--as-branch');
  assert.is(remote.git('rev-parse', 'katz-review/r2^'), remote.git('rev-parse', 'main'));
  const summary = remote.git('show', 'katz-review/r2:katz-reviews/r2/README.md');
  for (const part of ['by Reviewer 2', '## Eye \\*bad\\* \\<b\\>', '> read by eye', 'See \\@cited, and \\!\\[x\\]'])
    assert.ok(summary.includes(part), part);
  assertNowhere(IDENTITY, remote);
  const editor = clone(root, 'editor');
  editor.ok('pull');
  editor.ok('review', 'accept', 'origin/katz-review/r2');
  assert.is(treeOf(editor), treeOf(referee));
});

test('what was signed before katz.author was set is published only with --reveal', () => {
  const { root, remote } = team();
  const referee = cloneAsReferee(root);
  referee.git('config', '--unset', 'katz.author');
  referee.ok('init');
  referee.git('config', 'katz.author', 'Reviewer 2');
  addSource(referee, 'gauges', 'Gauges');
  referee.ok('push');
  assertNowhere(IDENTITY, remote);

  referee.git('config', '--unset', 'katz.author');
  const { id } = referee.file('gauge');
  referee.git('config', 'katz.author', 'Reviewer 2');
  const { error } = referee.katz('review', 'push', 'r2').json;
  assert.equal([error.code, error.records], ['identity_exposed', [id]]);
  assertNowhere(IDENTITY, remote);
  referee.ok('review', 'push', 'r2', '--reveal');
  assert.match(everythingIn(remote), IDENTITY);
  referee.fails(2, 'invalid_argument', 'review', 'push', '../r2');
  assert.equal(titles(referee), ['About This proves', 'About gauge']);
});

test.run();
