import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { eventFile, forge, issueFolder, LEDGER, ledgerPaths } from '../support/forge.js';
import { PAPER, Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();
const { id } = repo.file('The gauge');
const sound = repo.git('rev-parse', LEDGER);
const [text, filing] = ['texts/', 'issues/'].map((folder) => ledgerPaths(repo).find((path) => path.startsWith(folder)));
const onIssue = (fields) => eventFile(issueFolder(id), { entity: id, ...fields });
const anchor = (byte_start, byte_end) => ({
  text: text.split('/')[2],
  span: { byte_start, byte_end, line_start: 1, line_end: 1 },
});

test.after.each(() => void repo.git('update-ref', LEDGER, sound));

const FAULTS = {
  checksum_mismatch: { [text]: PAPER.replace('twice', 'TWICE') },
  missing_text: { [text]: null },
  event_hash_mismatch: { [filing]: repo.git('show', `${LEDGER}:${filing}`).replace('About', 'Altered') },
  invalid_event: onIssue({ type: 'issue.state-changed', data: { state: 'done' } }),
  invalid_envelope: onIssue({ type: 'issue.state-changed', at: 'today' }),
  misplaced_event: onIssue({ type: 'issue.anchored', entity: 'f'.repeat(32), data: anchor(0, 2) }),
  anchor_out_of_range: onIssue({ type: 'issue.anchored', data: anchor(0, 9999) }),
  anchor_line_mismatch: onIssue({ type: 'issue.anchored', data: anchor(20, 25) }),
  stray_file: { 'README.md': 'Hello' },
};

for (const [code, files] of Object.entries(FAULTS)) {
  test(`validate reports ${code}, though the cache is warm`, () => {
    repo.ok('issue', 'list');
    forge(repo, files);
    const { status, json } = repo.katz('validate');
    assert.equal([status, json.ok, json.valid, json.errors[0].code], [1, false, false, code]);
  });
}

test('a tampered text is never shown as the manuscript', () => {
  forge(repo, FAULTS.checksum_mismatch);
  repo.fails(3, 'ledger_damaged', 'issue', 'show', id);
  assert.is(repo.ok('paper', 'status').valid, false);
});

test('an event from a later release is skipped, reported and built upon', () => {
  forge(repo, {
    ...onIssue({ type: 'issue.starred', data: {} }),
    ...onIssue({ v: 2, type: 'issue.state-changed', data: 'open' }),
  });
  assert.equal(
    [repo.ok('issue', 'show', id).state, repo.ok('status').skipped_events, repo.ok('validate').warnings.length],
    ['draft', 2, 2],
  );
  repo.ok('issue', 'update', id, '--state', 'open');
  const { clock, after } = repo.ok('log', id).events.at(-1);
  assert.equal([clock, after.length], [10, 3]);
});

test.run();
