import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { report, textOf } from './reports.js';

const card = (html) => textOf(/<article.*?<\/article>/s.exec(html)[0]);
const at = (minute) => ({ timestamp: `2025-03-04T10:0${minute}:00Z`, author: `referee ${minute}` });

test('a card shows the issue, its quotation and its line', () => {
  const issue = { quote: 'always', title: 'Too strong', body: 'One site.', spotter: 'overclaiming' };
  const text = card(report('Tides\nalways rise.', [{ ...issue, meta: { severity: 'major', tags: ['scope'] } }]));
  for (const part of [...Object.values(issue), 'open', 'major', 'tags ["scope"]', 'line 2']) assert.match(text, part);
});

test('state changes and investigations form one history, in order of time', () => {
  const status_history = [
    { state: 'draft', reason: 'created', ...at(1) },
    { state: 'confirmed', reason: 'Checked twice', ...at(3) },
  ];
  const investigations = [{ verdict: 'uncertain', notes: 'No data', evidence: ['Table 2'], ...at(2) }];
  assert.match(
    card(report('Tides.', [{ quote: 'Tides', status_history, investigations }])),
    /Filed as draft referee 1.*uncertain referee 2 · 2025-03-04 10:02 UTCNo dataTable 2Marked confirmed.*Checked twice/,
  );
});

test('the masthead names the commit and counts the issues by state', () => {
  const html = report('Tides.', [{ state: 'draft' }, { state: 'confirmed' }, { state: 'draft' }]);
  assert.match(textOf(html), /paper\.md at commit c0ffeec0ffee.*3 issues1 confirmed2 draft/);
});

test('the contents lead to each section, and count its issues', () => {
  const sections = [{ id: 'data', title: 'Data', level: 2, byte_start: 8, byte_end: 22 }];
  const html = report('Start.\n\n## Data\n\nSome.', [{ quote: 'Some', section: 'data' }], { sections });
  const [, target] = /<a href="#([^"]+)">Data<\/a> <span class="count"[^>]*>1</.exec(html);
  assert.match(html, `id="${target}"><h2>Data</h2>`);
});

test('issues with no place in this version have a section of their own', () => {
  assert.match(report('Tides.', [{ title: 'On a cut passage' }]), /<section id="unplaced">.*On a cut passage/s);
  assert.not.match(report('Tides.', [{ quote: 'Tides' }]), 'id="unplaced"');
});

test.run();
