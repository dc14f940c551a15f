import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAPER, Sandbox } from '../support/sandbox.js';

test('pruning every repository after every command loses nothing', () => {
  const [remote, author, referee] = [Sandbox.repository('--bare'), Sandbox.repository(), Sandbox.repository()];
  const prune = (repo) => {
    repo.git('reflog', 'expire', '--expire=now', '--all');
    repo.git('gc', '-q', '--prune=now');
  };
  const run = (repo, ...args) => {
    const result = repo.ok(...args);
    for (const one of args.includes('push') ? [repo, remote] : [repo]) prune(one);
    return result;
  };
  for (const repo of [author, referee]) repo.git('remote', 'add', 'origin', remote.dir);
  author.commit({ 'paper.md': PAPER });
  run(author, 'init', '--hooks');
  run(author, 'paper', 'register', 'paper.md');
  run(author, 'issue', 'write', '--title', 'Ours', '--quote', 'proves');
  run(author, 'add', author.write('scan.pdf', '%PDF-1.4 A scan'));
  author.git('commit', '-q', '--amend', '-m', 'Amended');
  prune(author);
  author.git('push', '-q', 'origin', 'main');
  run(author, 'push', '--files');

  referee.git('pull', '-q', 'origin', 'main');
  run(referee, 'pull', '--files');
  run(referee, 'issue', 'write', '--title', 'Theirs', '--quote', 'gauge');
  run(referee, 'review', 'push', 'second');
  run(author, 'pull');
  run(author, 'review', 'accept', 'second');
  run(author, 'push');
  run(referee, 'pull');

  for (const repo of [author, referee]) {
    assert.match(repo.note(), /Ours[^]*Theirs[^]*1 source/);
    repo.assertSound();
  }
  assert.is(readFileSync(referee.katz('path', 'scan', '--pdf').stdout.trim(), 'utf8'), '%PDF-1.4 A scan');
  remote.git('fsck', '--strict');
});

test.run();
