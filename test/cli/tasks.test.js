import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAPER, Sandbox } from '../support/sandbox.js';

function reviewing(text) {
  const user = Sandbox.reviewing(text);
  for (const [name, scope] of [
    ['close', 'section'],
    ['far', 'holistic'],
  ])
    user.ok('spotter', 'add', '--name', name, '--scope', scope, '--description', `Read from ${name}.`);
  return user;
}
const due = (user, ...flags) =>
  user.ok('spotter', 'tasks', ...flags).tasks.map(({ spotter, section }) => `${spotter} ${section}`);

test('tasks cover the text once, with their instructions and issues, and shrink as they are done', () => {
  const user = reviewing();
  const { id } = user.file('gauge');
  const { tasks } = user.ok('spotter', 'tasks');
  assert.equal(
    [
      tasks
        .slice(0, 3)
        .map(({ text }) => text)
        .join(''),
      tasks[3].text,
      tasks[0].instructions,
    ],
    [PAPER, PAPER, 'Read from close.'],
  );
  assert.equal(
    tasks.map(({ issues }) => issues.map((issue) => issue.id)),
    [[], [id], [], [id]],
  );
  assert.equal([...due(user, '--share', '1/2'), ...due(user, '--share', '2/2')].sort(), due(user).sort());
  const done = () => user.ok('spotter', 'done', '--spotter', 'close', '--section', 'method').already_done;
  assert.equal([done(), done(), due(user)], [false, true, ['close tides', 'close results', 'far null']]);
  const { total, remaining, by_spotter } = user.ok('status').coverage;
  assert.equal([total, remaining, by_spotter.close], [4, 3, { total: 3, done: 1 }]);
  user.fails(2, 'missing_argument', 'spotter', 'done', 'close');
  user.fails(2, 'invalid_argument', 'spotter', 'done', 'far', 'method');
  user.fails(4, 'section_not_found', 'spotter', 'done', 'close', 'nowhere');
  user.fails(2, 'invalid_argument', 'spotter', 'tasks', '--share', '3/2');
});

test('after a revision only changed words come up again, and all do with new instructions', () => {
  const user = reviewing();
  user.ok('spotter', 'done', 'close', '--all');
  user.ok('spotter', 'done', 'far');
  const rewrapped = PAPER.replace('day. This', 'day.\nThis');
  user.revise(rewrapped);
  assert.equal(due(user), []);
  user.commit({ 'paper.md': rewrapped.replace('by eye', 'by machine') });
  assert.equal([user.ok('spotter', 'tasks').stale, user.ok('status').stale], [true, true]);
  user.ok('paper', 'register');
  assert.equal(due(user), ['close method', 'far null']);
  user.ok('spotter', 'add', '--name', 'close', '--scope', 'section', '--description', 'Read closer.', '--replace');
  assert.is(due(user, '--spotter', 'close').length, 3);
  user.assertSound();
});

test('a bare heading is no task, an opening belongs to the first section, and a text without headings is one task', () => {
  const user = reviewing('Opening.\n\n# A\n\n# B\n\n## C\n\nWords.\n');
  assert.equal(due(user, '--spotter', 'close'), ['close a', 'close c']);
  assert.equal(due(user, '--section', 'b'), ['close c']);
  user.revise('Only words.\n');
  assert.equal([due(user), user.ok('spotter', 'done', 'close').coverage.done], [['close null', 'far null'], 1]);
});

test('an issue much like one on the same words is filed with a warning', () => {
  const user = Sandbox.reviewing();
  const write = (title, quote) => user.katz('issue', 'write', '--title', title, '--quote', quote);
  const { id, title } = write('Unsupported causal claim', 'This proves that the moon').json;
  const again = write('The causal claim is unsupported.', 'proves');
  assert.equal([again.status, again.json.similar_issues], [0, [{ id, title }]]);
  assert.match(again.stderr, `may be a duplicate of ${id.slice(0, 8)}`);
  for (const other of [write('The moon is not defined', 'proves'), write(title, 'gauge')])
    assert.equal([other.json.similar_issues, other.stderr], [undefined, '']);
  const batch = [...'abcdefghijkl']
    .map((letter) => ({ title: letter, quote: 'fell' }))
    .concat({ title: 'a', quote: 'fell' }, { title, quote: 'moon' });
  const { issues } = user.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-').json;
  assert.equal(issues.map((one) => one.similar_issues?.length ?? 0).slice(-3), [0, 1, 1]);
});

test.run();
