import { readFileSync } from 'node:fs';
import { Sandbox } from '../support/sandbox.js';
import { bibliography } from './library.js';
import { measure, measureProgram, time } from './measure.js';
import { reviewedRepository } from './review.js';

const SOURCES = 10_000;
/** One in each paragraph. The manuscript's own file has every other one, and only the library has the rest. */
const CITED = 200;
const keyOf = (n) => `key${n * 37}`;

/** 10,000 sources, and 5,000 issues on a manuscript that cites some of them. HEAD is one commit past its version. */
export function wholeProject() {
  const all = bibliography(SOURCES);
  const entries = all.split('\n\n');
  const repo = reviewedRepository({
    front: '---\nbibliography: refs.bib\n---\n\n',
    after: (n) => ` [@${keyOf(n)}]`,
    files: { 'refs.bib': Array.from({ length: CITED / 2 }, (_, n) => entries[2 * n * 37]).join('\n\n') },
  });
  const { issues } = repo.ok('issue', 'write', '--batch', 'batch.json');
  time(repo, 'git', ['katz', 'add', new Sandbox().write('all.bib', all)]);
  repo.commit({ 'README.md': 'A paper.\n' });
  return { repo, issues };
}

export function benchProject() {
  const { repo, issues } = wholeProject();
  if (repo.ok('show', keyOf(0)).source.cited_at.length !== 1) throw new Error('The manuscript does not cite');
  const quote = (run) => issues[run].location.resolved_text;
  measure('issue show', 3, (run) => [repo, 'issue', 'show', issues[run].id.slice(0, 10)]);
  measure('show, a source that is cited', 3, (run) => [repo, 'show', keyOf(run)]);
  measure('show, a source that is not', 3, (run) => [repo, 'show', `key${run * 37 + 1}`]);
  measure('issue write', 4, (run) => [repo, 'issue', 'write', '--title', 'T', '--quote', quote(run)]);
  measure('issue update', 4, (run) => [repo, 'issue', 'update', '--id', issues[run].id, '--state', 'open']);
  measure('state set', 4, (run) => [repo, 'state', 'set', keyOf(run), 'read']);
  measure('issue list', 5, () => [repo, 'issue', 'list']);
  measure('list', 5, () => [repo, 'list']);
  measure('status', 5, () => [repo, 'status']);
  measure('validate', 30, () => [repo, 'validate'], 3);
  benchPull(repo);

  repo.ok('hooks', 'install');
  const text = readFileSync(repo.path('paper.md'), 'utf8');
  const citing = (key) => (run) => {
    repo.ok('issue', 'update', issues[run + 20].id, '--state', 'open');
    repo.write('paper.md', text.replace(quote(run), `A new sentence [@${key(run)}].`));
    repo.git('add', 'paper.md');
    return { sandbox: repo, program: '.git/hooks/pre-commit' };
  };
  measureProgram(
    'pre-commit, with citations to check',
    4,
    citing((run) => keyOf(CITED + run)),
  );
  measureProgram(
    'pre-commit, with a key that is missing',
    4,
    citing((run) => `kye${1000 + run}`),
  );
}

/** Either the pull or the next command has to fold every event, so both are timed. */
function benchPull(repo) {
  const remote = Sandbox.repository('--bare');
  repo.git('remote', 'add', 'origin', remote.dir);
  repo.git('push', '-q', 'origin', 'main');
  repo.ok('push');
  const cloned = () => {
    const clone = new Sandbox();
    clone.git('clone', '-q', '--no-local', '--single-branch', remote.dir, '.');
    return clone;
  };
  const pulled = () => {
    const clone = cloned();
    clone.ok('pull');
    return clone;
  };
  measure('pull, into a fresh clone', undefined, () => [cloned(), 'pull'], 1);
  measure('The first command after it: status', 60, () => [pulled(), 'status'], 1);
  measure('The first command after it: show', 60, () => [pulled(), 'show', keyOf(0)], 1);
}
