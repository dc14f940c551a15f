import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';

const repo = Sandbox.reviewing();
const names = (...args) => repo.ok('spotter', ...args).spotters.map(({ name }) => name);
const FILE =
  '---\r\nscope: "holistic"\r\n---\r\n# Own Units\r\n\r\nNumbers without units.\r\n\r\n## Investigation\r\n\r\nCheck each.\r\n';

test('the default preset has 13 spotters, each with an investigation, and adding it again adds nothing', () => {
  assert.equal(
    [repo.ok('spotter', 'init-catalog', '--preset', 'default').added.length, repo.ok('spotter', 'init-catalog').added],
    [13, []],
  );
  assert.is(repo.ok('spotter', 'catalog').spotters.filter((spotter) => spotter.has_investigation).length, 13);
  assert.is(names('catalog', '--scope', 'section').length + names('catalog', '--scope', 'holistic').length, 13);
  assert.match(repo.ok('spotter', 'catalog-show', 'overclaiming').content, '## Investigation');
});

test('enabling is idempotent, and removing leaves the catalog alone', () => {
  assert.equal(
    [1, 2].map(() => repo.ok('spotter', 'enable', 'overclaiming').already_enabled),
    [false, true],
  );
  assert.equal(names('list'), ['overclaiming']);
  repo.ok('spotter', 'remove', 'overclaiming');
  assert.equal([names('list'), names('catalog').length], [[], 13]);
  repo.fails(4, 'spotter_not_enabled', 'spotter', 'show', 'overclaiming');
  repo.fails(4, 'spotter_not_found', 'spotter', 'enable', '../nothing');
});

test('a spotter is added from a file, and enabled', () => {
  repo.ok('spotter', 'add', '--file', repo.write('My Units.md', `\uFEFF${FILE}`));
  const { title, scope, description, investigation } = repo.ok('spotter', 'show', 'my_units');
  assert.equal(
    [title, scope, description, investigation],
    ['Own Units', 'holistic', 'Numbers without units.', 'Check each.'],
  );
});

test('a spotter that says something else is replaced only on request', () => {
  const add = ['spotter', 'add', '--name', 'my_units', '--description', 'Other.'];
  repo.fails(2, 'spotter_exists', ...add);
  repo.ok(...add, '--replace');
  assert.is(repo.ok('spotter', 'show', 'my_units').description, 'Other.');
});

test('a file without a scope or a heading is refused with its cause', () => {
  const faults = {
    'unknown scope': FILE.replace('holistic', 'wide'),
    heading: FILE.replace('# Own', 'Own'),
    'front matter': '# Title\n\nText.',
  };
  for (const [cause, content] of Object.entries(faults)) {
    assert.match(
      repo.fails(2, 'invalid_spotter', 'spotter', 'add', '--file', repo.write('bad.md', content)).message,
      cause,
    );
  }
});

test.run();
