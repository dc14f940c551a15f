import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forge, LEDGER, ledgerPaths } from '../support/forge.js';
import { Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();
const { id } = repo.file('This proves');
const answers = () => [repo.ok('issue', 'list'), repo.ok('issue', 'show', id), repo.ok('status')];

const DAMAGE = {
  truncated: (bytes) => bytes.subarray(0, bytes.length >> 1),
  garbage: () => 'garbage',
  'altered but well-formed': (bytes) => bytes.toString().replaceAll('draft', 'open'),
};

for (const [kind, damage] of Object.entries(DAMAGE)) {
  test(`a cache that is ${kind} changes no result`, () => {
    const expected = answers();
    const files = readdirSync(repo.path('.git/katz'), { recursive: true }).map((name) => repo.path('.git/katz', name));
    for (const file of files.filter((path) => statSync(path).isFile())) writeFileSync(file, damage(readFileSync(file)));
    assert.equal(answers(), expected);
  });
}

test('a cache that cannot be written changes no result, and stops no write', () => {
  const expected = answers();
  rmSync(repo.path('.git/katz'), { recursive: true });
  repo.write('.git/katz', 'a file, where the folder should be');
  assert.equal(answers(), expected);
  repo.file('The gauge');
  assert.match(repo.note(), '2 issues');
  rmSync(repo.path('.git/katz'));
});

test('the cache follows the ref backwards too', () => {
  const expected = answers();
  repo.ok('issue', 'update', id, '--state', 'open');
  answers();
  repo.git('update-ref', LEDGER, `${LEDGER}~1`);
  assert.equal(answers(), expected);
});

test('a value too large for an event is stored as a text, and is read once that text is there', () => {
  const big = Sandbox.reviewing();
  const before = ledgerPaths(big);
  const body = 'long '.repeat(300_000);
  const [issue] = big.pipe(JSON.stringify([{ title: 'Big', body, quote: 'gauge' }]), 'issue', 'write', '--batch', '-')
    .json.issues;
  const text = ledgerPaths(big).find((path) => path.startsWith('texts/') && !before.includes(path));
  const content = big.exec('git', ['show', `${LEDGER}:${text}`]).stdout;
  big.assertSound();
  assert.is(big.ok('issue', 'list').count, 1);
  forge(big, { [text]: null });
  assert.equal([big.ok('issue', 'list').count, big.katz('validate').json.errors[0].code], [0, 'missing_payload']);
  forge(big, { [text]: content });
  assert.is(big.ok('issue', 'list').count, 1);
  assert.is(big.ok('issue', 'show', issue.id).body, body);
});

test.run();
