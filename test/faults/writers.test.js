import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';
import { sized } from './sizes.js';

test('twenty writers across four worktrees lose nothing, even those that change one issue', async () => {
  const repo = Sandbox.reviewing();
  const { id } = repo.file('moon');
  const places = [repo, new Sandbox(), new Sandbox(), new Sandbox()];
  for (const { dir } of places.slice(1)) repo.git('worktree', 'add', '-q', dir);
  const writes = [
    (mark) => ['issue', 'write', '--title', mark, '--quote', 'gauge'],
    (mark) => ['issue', 'investigate', '--id', id, '--verdict', 'uncertain', '--notes', mark],
    (mark) => ['add', repo.write(`${mark}.bib`, `@book{${mark}, title = {${mark}}}`)],
  ];
  const marks = Array.from({ length: sized(20, 100) }, (_, n) => `writer${n + 100}`);
  for (let first = 0; first < marks.length; first += 20) {
    const running = marks.slice(first, first + 20).map((mark, n) => places[n % 4].start(...writes[n % 3](mark)));
    for (const { status, stdout, stderr } of await Promise.all(running))
      assert.equal([status, stderr], [0, ''], stdout);
  }
  const stored = JSON.stringify([repo.ok('issue', 'list'), repo.ok('issue', 'show', id), repo.ok('list')]);
  assert.equal([...new Set(stored.match(/writer\d+/g))].sort(), marks);
  assert.equal(repo.ok('doctor').issues, []);
  repo.git('fsck', '--strict');
});

test.run();
