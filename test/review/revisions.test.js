import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { paperPdf } from '../support/documents.js';
import { PAPER, Sandbox } from '../support/sandbox.js';

const REVISED = PAPER.replace('This proves that', 'This strongly suggests that').replace(
  'The gauge was read by eye.\n',
  '',
);
const listed = (repo, ...args) => repo.ok('issue', 'list', ...args).issues;
const carries = (repo) => listed(repo).map(({ carry, location }) => [carry?.status, location?.resolved_text]);

function reviewed() {
  const repo = Sandbox.reviewing();
  const batch = ['Tides rise twice a day.', 'This proves that the moon is the cause.', 'The gauge was read by eye.'];
  const input = JSON.stringify(batch.map((quote) => ({ title: `On <${quote}>`, quote, state: 'confirmed' })));
  return { repo, ids: repo.pipe(input, 'issue', 'write', '--batch', '-').json.issues.map(({ id }) => id) };
}

test('every issue is carried with its state, and a deleted one returns with its words', () => {
  const { repo, ids } = reviewed();
  repo.commit({ 'paper.md': REVISED });
  assert.equal(repo.ok('paper', 'register').carried, { same: 1, moved: 0, edited: 1, deleted: 1 });
  const [edited, ...others] = listed(repo, '--carry', 'edited');
  assert.equal(
    [others, edited.id, edited.state, edited.carry.previous_text, edited.location.resolved_text],
    [
      [],
      ids[1],
      'confirmed',
      'This proves that the moon is the cause.',
      'This strongly suggests that the moon is the cause.',
    ],
  );
  assert.match(repo.katz('issue', 'list', '--text').stdout, /^paper\.md:3: +\w{8} +confirmed +edited/m);
  assert.is(repo.revise(`${REVISED}\nThe gauge was read by eye.\n`).carried.deleted, 0);
  repo.assertSound();
});

test('--replace carries, and "issue carry" crosses branches but leaves a place that a person gave', () => {
  const { repo, ids } = reviewed();
  repo.write('paper.md', REVISED);
  const { json, stderr } = repo.katz('paper', 'register', '--replace');
  assert.equal([json.carried.edited, /not committed/.test(stderr)], [1, true]);
  repo.ok('issue', 'move', ids[1], '--quote', 'The water fell.');
  assert.equal(repo.ok('issue', 'carry').carried, { same: 1, moved: 0, edited: 0, deleted: 1 });

  repo.git('checkout', '-q', '-b', 'side');
  repo.revise(`${REVISED}\nAn aside.\n`);
  const { id } = repo.file('The water rose.');
  repo.git('checkout', '-q', 'main');
  repo.revise(`Preface.\n\n${REVISED}`);
  assert.is(listed(repo).length, 3);
  assert.is(repo.ok('issue', 'carry', id, '--from', 'side').issues[0].location.resolved_text, 'The water rose.');
  assert.is(listed(repo).length, 4);
});

test('issues that arrive for an older version are carried, and two clones that carry them agree', () => {
  const { repo } = reviewed();
  const other = new Sandbox();
  other.git('clone', '-q', repo.dir, '.');
  other.ok('pull');
  other.file('The water rose.');
  repo.revise(REVISED);
  assert.is(repo.ok('pull', other.dir).carried, 1);
  other.git('pull', '-q');
  other.ok('paper', 'register');
  assert.equal(other.ok('pull').conflicts, []);
  assert.equal(carries(other), carries(repo));
});

test('paper diff and check read unregistered commits, write nothing, and obey the gate', () => {
  const { repo, ids } = reviewed();
  repo.git('checkout', '-q', '-b', 'fix');
  repo.commit({ 'paper.md': REVISED });
  const refs = repo.git('for-each-ref');
  const [edit, removal] = repo.ok('paper', 'diff', 'main', 'fix').changes;
  assert.equal(edit.words.slice(1, 3), [
    { op: 'removed', text: 'proves' },
    { op: 'added', text: 'strongly suggests' },
  ]);
  assert.equal([edit.issues[0].id, removal.kind, removal.issues[0].id], [ids[1], 'deleted', ids[2]]);
  assert.equal(
    repo.ok('check', 'main..fix').findings.map(({ id, effect }) => [id, effect]),
    [
      [ids[1], 'touched'],
      [ids[2], 'deleted'],
      [ids[0], 'untouched'],
    ],
  );
  assert.match(repo.katz('check', '--format', 'markdown').stdout, '- **On \\<The gauge was read by eye.\\>**');
  repo.git('config', 'katz.gate', 'confirmed');
  const { status, json } = repo.katz('check', 'main..fix', '--format', 'sarif');
  const [{ level, locations }] = json.runs[0].results;
  const { artifactLocation, region } = locations[0].physicalLocation;
  assert.equal(
    [status, json.version, level, artifactLocation.uri, region],
    [1, '2.1.0', 'error', 'paper.md', { startLine: 3 }],
  );
  assert.is(repo.git('for-each-ref'), refs);
});

test("LaTeX gives the author's file and line, is quoted across markup, and reads nothing outside the repository", () => {
  const repo = Sandbox.initialised();
  const secret = new Sandbox().write('secret.tex', 'Password');
  const method =
    "% A comment\n\\section{Method}\nWe watched the \\emph{old} caf\\'e pier~\\cite{roe}\nfor three days.\n";
  const main = `\\documentclass{article}\n\\begin{document}\nOpening words.\n\\input{parts/method}\n\\input{${secret}}\n\\end{document}\n`;
  repo.commit({ 'tex/main.tex': main, 'tex/parts/method.tex': method });
  const { stderr, json } = repo.at('tex').katz('paper', 'register', 'main.tex');
  assert.equal([/secret/.test(stderr), json.files], [true, ['tex/main.tex', 'tex/parts/method.tex']]);
  assert.not.match(repo.katz('paper', 'show').stdout, /Password|comment/);
  const { location, section } = repo.file('the old café pier for three');
  assert.equal([section, location.source], ['method', { file: 'tex/parts/method.tex', line: 3 }]);
  assert.is(repo.file("the \\emph{old} caf\\'e pier~\\cite{roe} for three").location.byte_start, location.byte_start);

  repo.ok('hooks', 'install');
  repo.write('tex/parts/method.tex', `%\n%\n${method.replace('old', 'new')}`);
  assert.match(repo.exec('git', ['commit', '-qam', 'Edit']).stderr, 'tex/parts/method.tex:3');
  assert.is(repo.ok('paper', 'register').carried.edited, 2);
  assert.equal(listed(repo)[0].location.source, { file: 'tex/parts/method.tex', line: 5 });
  repo.assertSound();
});

test('several Markdown files are read in order, with includes and without later front matter', () => {
  const repo = Sandbox.initialised();
  repo.commit({
    'a.qmd': '# One\n\n{{< include _b.qmd >}}\nAfter **it** all.',
    '_b.qmd': 'Inner.\n',
    'c.Rmd': '---\nx: 1\n---\n\nLast one.\n',
  });
  assert.is(repo.ok('paper', 'register', '--canonical', 'a.qmd', 'c.Rmd').sections, 1);
  assert.equal(
    ['Inner', 'After it all', 'Last'].map((quote) => repo.ok('paper', 'find', quote).matches[0].source),
    [
      { file: '_b.qmd', line: 1 },
      { file: 'a.qmd', line: 4 },
      { file: 'c.Rmd', line: 5 },
    ],
  );
});

test('a PDF, even from outside the repository, gives pages', () => {
  const repo = Sandbox.initialised();
  repo.commit();
  repo.ok('paper', 'register', new Sandbox().write('submission.pdf', paperPdf()));
  assert.equal(repo.file('The gauge was read by eye').location.source, { file: 'submission.pdf', page: 2 });
  repo.fails(2, 'missing_argument', 'paper', 'register');
});

test.run();
