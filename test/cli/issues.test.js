import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEDGER } from '../support/forge.js';
import { Sandbox } from '../support/sandbox.js';

test('an issue is filed, investigated and confirmed, and keeps its whole history', () => {
  const repo = Sandbox.reviewing();
  const filed = repo.ok(
    'issue',
    'write',
    '--title',
    'Claim',
    '--body',
    'Why?',
    '--byte-start',
    33,
    '--byte-end',
    44,
    '--meta',
    '{"n":1}',
  );
  assert.equal(
    [filed.action, filed.state, filed.location.resolved_text, filed.meta],
    ['issue.write', 'draft', 'This proves', { n: 1 }],
  );
  assert.is(
    repo.ok('issue', 'investigate', '--id', filed.id.slice(0, 6), '--verdict', 'confirmed', '--evidence', '["a"]')
      .state,
    'draft',
  );
  repo.ok(
    'issue',
    'investigate',
    '--id',
    filed.id,
    '--verdict',
    'uncertain',
    '--evidence',
    'plain',
    '--notes',
    'Hm',
    '--state',
    'open',
  );
  repo.ok('issue', 'update', '--id', filed.id, '--state', 'confirmed', '--reason', 'Checked');
  const shown = repo.ok('issue', 'show', filed.id);
  assert.equal(
    shown.status_history.map(({ state, reason }) => `${state}: ${reason}`),
    ['draft: created', 'open: Hm', 'confirmed: Checked'],
  );
  assert.equal(
    shown.investigations.map(({ verdict, evidence }) => [verdict, evidence]),
    [
      ['confirmed', ['a']],
      ['uncertain', 'plain'],
    ],
  );
  assert.match(shown.created_at, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
  assert.equal(
    repo.ok('log', filed.id.slice(0, 8)).events.map(({ clock }) => clock),
    [1, 2, 3, 4, 5],
  );
  assert.is(repo.ok('log', '--limit', 1).events[0].summary, 'set it to confirmed: Checked');
  assert.match(repo.katz('issue', 'show', filed.id, '--text').stdout, /Claim[^]*This proves[^]*Why\?[^]*Checked[^]*Hm/);
});

const repo = Sandbox.reviewing();
repo.ok('spotter', 'init-catalog');
repo.ok('spotter', 'enable', 'overclaiming');
const ITEMS = [
  { title: 'C', quote: 'The water', occurrence: 2, state: 'open', meta: { severity: 'major', round: 2 } },
  { title: 'A', body: 'Why', quote: 'This proves', spotter: 'overclaiming', meta: { severity: 'major' } },
  { title: 'B', byte_start: 90, byte_end: 95, spotter: null, state: 'open' },
];
const lines = (items) => items.map((item) => JSON.stringify(item)).join('\r\n\r\n');
const titles = (...filter) =>
  repo
    .ok('issue', 'list', ...filter)
    .issues.map(({ title }) => title)
    .join('');

test('a batch is one commit, and its issues come back in input order', () => {
  const before = repo.git('rev-parse', LEDGER);
  const { issues } = repo.ok(
    'issue',
    'write',
    '--batch',
    repo.write('b.jsonl', Buffer.from(`\uFEFF${lines(ITEMS)}`, 'utf16le')),
  );
  assert.equal([issues.map(({ title }) => title), repo.git('rev-parse', `${LEDGER}~1`)], [['C', 'A', 'B'], before]);
  assert.equal(repo.ok('issue', 'show', '--ids', `${issues[2].id}, ${issues[0].id.slice(0, 9)}`).issues, [
    issues[2],
    issues[0],
  ]);
});

test('the list is in the order of the text, and its filters combine', () => {
  assert.equal(
    [
      titles(),
      titles('--state', 'open'),
      titles('--section', 'tides'),
      titles('--section', 'method'),
      titles('--spotter', 'overclaiming'),
    ],
    ['ABC', 'BC', 'ABC', 'B', 'A'],
  );
  assert.equal(
    [
      titles('--meta', 'severity=major'),
      titles('--meta', 'round=2', '--state', 'open'),
      titles('--spotter', 'logical_gaps'),
    ],
    ['AC', 'C', ''],
  );
});

test('one bad item stops a whole batch, and is named', () => {
  const batch = (content) => ['issue', 'write', '--batch', repo.write('bad.json', content)];
  assert.match(
    repo.fails(4, 'quote_not_found', ...batch(lines([ITEMS[1], { title: 'x', quote: 'absent words' }]))).message,
    'bad.json:3',
  );
  assert.match(
    repo.fails(2, 'invalid_batch', ...batch(JSON.stringify([ITEMS[1], { ...ITEMS[1], state: 'done' }]))).message,
    /item 2: "state" must be one of/,
  );
  assert.match(repo.fails(2, 'invalid_batch', ...batch('{"title":"x","quoet":"y"}')).message, 'quoet');
  assert.match(repo.fails(2, 'invalid_json', ...batch(`${lines(ITEMS)}\n{"title":`)).message, 'bad.json:6');
  repo.fails(2, 'nesting_too_deep', ...batch(`${'['.repeat(5000)}${']'.repeat(5000)}`));
});

test('an ambiguous quote is an error that lists the occurrences', () => {
  const { message, occurrences } = repo.fails(
    2,
    'ambiguous_quote',
    'issue',
    'write',
    '--title',
    'T',
    '--quote',
    'The water',
  );
  assert.match(message, /2 times:\n {2}1\. line 12.*\n {2}2\. line 12/);
  assert.is(occurrences.length, 2);
  repo.fails(2, 'invalid_argument', 'issue', 'write', '--title', 'T', '--quote', 'The water', '--occurrence', 3);
});

test('an unknown state, spotter, section or id, and malformed JSON, each have their error', () => {
  const write = ['issue', 'write', '--title', 'T', '--quote', 'gauge'];
  repo.fails(2, 'invalid_state', ...write, '--state', 'done');
  assert.match(repo.fails(4, 'spotter_not_found', ...write, '--spotter', 'overclaming').hint, 'overclaiming');
  repo.fails(4, 'spotter_not_enabled', ...write, '--spotter', 'logical_gaps');
  repo.fails(2, 'invalid_json', ...write, '--meta', '{severity}');
  repo.fails(2, 'invalid_argument', ...write, '--meta', '[1]');
  repo.fails(2, 'invalid_json', ...write, '--meta', '{"n": 12345678901234567890}');
  repo.fails(2, 'invalid_argument', 'report', 'generate', '--output', 'paper.md');
  repo.fails(2, 'missing_argument', 'issue', 'write', '--title', 'T', '--byte-start', 1);
  repo.fails(4, 'section_not_found', 'issue', 'list', '--section', 'nowhere');
  repo.fails(4, 'spotter_not_found', 'issue', 'list', '--spotter', 'nothing');
  repo.fails(4, 'issue_not_found', 'issue', 'show', '../x');
});

test('an ambiguous id is an error that lists the candidates', () => {
  const many = Sandbox.reviewing();
  const { issues } = many.pipe(lines(Array(17).fill(ITEMS[2])), 'issue', 'write', '--batch', '-').json;
  const digits = issues.map(({ id }) => id[0]);
  const shared = digits.find((digit, index) => digits.indexOf(digit) !== index);
  assert.ok(many.fails(2, 'ambiguous_id', 'issue', 'update', '--id', shared, '--state', 'open').candidates.length >= 2);
});

test("users' text stays text in the terminal, the note and the report", () => {
  const hostile = Sandbox.reviewing(
    '# \x1b[2JHead\n\nA <script>alert(1)</script> and \x1b]0;x\x07 here, in a line of ordinary prose that goes on for a while.\n',
  );
  const title = '\x1b[31m<img src=x onerror=alert(1)>\nNotes (katz):\u009b\u202e';
  const { id } = hostile.ok(
    'issue',
    'write',
    '--title',
    title,
    '--body',
    title,
    '--quote',
    'and \x1b]0;x\x07 here',
    '--meta',
    JSON.stringify({ [title]: title }),
  );
  assert.is(hostile.ok('issue', 'show', id).title, title);
  const shown = [['issue', 'list'], ['issue', 'show', id], ['log'], ['paper', 'sections'], ['paper', 'sentences']].map(
    (args) => hostile.katz(...args, '--text').stdout,
  );
  for (const text of [...shown, hostile.note(), hostile.katz('issue', 'list').stdout])
    assert.not.match(text, /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]/);
  assert.not.match(hostile.note(), /^Notes/m);
  const { output, issues } = hostile.ok('report', 'generate', '--output', 'out/review.html');
  assert.equal([output, issues], [hostile.path('out/review.html'), 1]);
  assert.not.match(readFileSync(output, 'utf8'), /<img src=x|<script>alert/);
});

test.run();
