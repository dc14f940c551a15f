import { readFileSync } from 'node:fs';
import { LEDGER } from '../support/forge.js';
import { Sandbox } from '../support/sandbox.js';
import { measureProgram } from './measure.js';
import { reviewedRepository } from './review.js';

const BUDGET = 4;

/** Each hook's script, with the arguments and the input that git gives it. */
export function benchHooks() {
  const [repo, remote] = [reviewedRepository(), Sandbox.repository('--bare')];
  const { issues } = repo.ok('issue', 'write', '--batch', 'batch.json');
  repo.git('remote', 'add', 'origin', remote.dir);
  repo.git('config', 'katz.gate', 'confirmed');
  repo.ok('push');
  repo.ok('hooks', 'install');
  remote.ok('hooks', 'install', '--server');
  const unhooked = (...args) => repo.git('-c', 'core.hooksPath=/dev/null', ...args);
  const tip = (ref = 'HEAD') => repo.git('rev-parse', ref);
  const writeEvent = (run) => repo.ok('issue', 'update', issues[run].id, '--state', 'open');
  const text = readFileSync(repo.path('paper.md'), 'utf8');
  const stage = (run) => {
    const [early, late] = [issues[run], issues[990 - run]].map(({ location }) => location.resolved_text);
    repo.write('paper.md', text.replace(early, 'A new sentence.').replace(late, 'And another.'));
    repo.git('add', 'paper.md');
  };
  const amend = (run) => {
    const old = tip();
    unhooked('commit', '-q', '--amend', '-m', `Amend ${run}`);
    return { sandbox: repo, program: '.git/hooks/post-rewrite', args: ['amend'], input: `${old} ${tip()}\n` };
  };

  measureProgram('pre-receive, one event', BUDGET, (run) => {
    const old = tip(LEDGER);
    writeEvent(run);
    remote.git('fetch', '-q', repo.dir, LEDGER);
    return { sandbox: remote, program: 'hooks/pre-receive', input: `${old} ${tip(LEDGER)} ${LEDGER}\n` };
  });
  const start = ['HEAD', LEDGER, 'refs/notes/katz'].map((ref) => [ref, tip(ref)]);
  measureProgram('post-rewrite, a new message', BUDGET, (run) => {
    for (const [ref, oid] of start) repo.git('update-ref', ref, oid);
    return amend(run);
  });
  for (const { id } of issues.slice(-20))
    for (const state of ['confirmed', 'resolved']) repo.ok('issue', 'update', id, '--state', state);
  measureProgram('pre-commit, two sentences and a new event', BUDGET, (run) => {
    writeEvent(run + 20);
    stage(run);
    return { sandbox: repo, program: '.git/hooks/pre-commit' };
  });
  unhooked('commit', '-qm', 'Revise');
  measureProgram('pre-push, with the gate and a new event', BUDGET, (run) => {
    writeEvent(run + 40);
    const input = `refs/heads/main ${tip()} refs/heads/main ${'0'.repeat(40)}\n`;
    return { sandbox: repo, program: '.git/hooks/pre-push', args: ['origin', remote.dir], input };
  });
  unhooked('reset', '-q', '--hard', 'HEAD~');
  measureProgram('post-rewrite, 15 new messages in a row', BUDGET, (run) => amend(run + 20));
  measureProgram('post-rewrite, a new text', BUDGET, (run) => (stage(run), amend(run)), 3);
}
