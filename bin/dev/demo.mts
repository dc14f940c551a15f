// Reviews the sample paper, or the file given as an argument, in a scratch repository.
import { execaSync } from 'execa';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';

interface Sentence {
  text: string;
  byte_start: number;
  byte_end: number;
}

interface Edit {
  /** The title of the issue that it answers. */
  issue: string;
  before: string;
  after: string;
  reply: string;
}

/** For a file of the user's own, word lists stand in for the person or agent who would read it. */
const SIGNS = [
  {
    spotter: 'overclaiming',
    title: 'Is this strong claim earned?',
    pattern: /\b(prove[sdn]?|unequivocal\w*|clearly|always|never|novel)\b/i,
  },
  {
    spotter: 'causal_language',
    title: 'Does the design support a cause?',
    pattern: /\b(cause[sd]?|leads? to|led to|due to)\b/i,
  },
];

const given = process.argv[2];
const manuscript = given ? resolve(process.env.INIT_CWD ?? '.', given) : resolve('docs/sample/paper.md');
if (!existsSync(manuscript)) {
  console.error(`No file exists at ${manuscript}`);
  process.exit(4);
}
const name = basename(manuscript);
const cwd = mkdtempSync(join(tmpdir(), 'git-katz-demo-'));
const env = { PATH: resolve('bin') + delimiter + process.env.PATH, GIT_PAGER: 'cat' };

function quietly(args: string[], input?: string): string {
  return execaSync('git', args, { cwd, env, input }).stdout;
}

function show(args: string[], input?: string): void {
  console.log(`\n$ git ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  const flags = args[0] === 'katz' ? ['--text'] : [];
  const { exitCode } = execaSync('git', [...args, ...flags], {
    cwd,
    env,
    input,
    stdout: 'inherit',
    stderr: 'inherit',
    reject: false,
  });
  if (exitCode !== 0) process.exit(exitCode ?? 1);
}

function findings(): string {
  if (!given) return readFileSync('docs/sample/issues.jsonl', 'utf8');
  const { sentences } = JSON.parse(quietly(['katz', 'paper', 'sentences'])) as { sentences: Sentence[] };
  const on = ({ byte_start, byte_end }: Sentence, spotter: string, title: string, body: string): object => {
    return { title, body, spotter, byte_start, byte_end };
  };
  const signs = SIGNS.flatMap(({ spotter, title, pattern }) =>
    sentences
      .filter(({ text }) => pattern.test(text))
      .slice(0, 3)
      .map((sentence) =>
        on(sentence, spotter, title, `The demo flagged the word "${pattern.exec(sentence.text)?.[0]}".`),
      ),
  );
  const longest = sentences.toSorted((a, b) => b.text.length - a.text.length).slice(0, 2);
  const long = longest.map((sentence) =>
    on(sentence, 'unclear_writing', 'Could this be split?', 'It is among the longest.'),
  );
  return JSON.stringify([...signs, ...long]);
}

function sampleLines<T>(file: string): T[] {
  const lines = readFileSync(join('docs/sample', file), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line) as T);
}

/** The sample's authors build a library, revise the paper, and answer two of the issues. */
function revise(issues: readonly { id: string; title: string }[]): void {
  for (const args of sampleLines<string[]>('library.jsonl')) quietly(['katz', ...args]);
  const edits = sampleLines<Edit>('revision.jsonl');
  const revised = edits.reduce(
    (text, { before, after }) => text.replace(before, after),
    readFileSync(manuscript, 'utf8'),
  );
  writeFileSync(join(cwd, name), revised);
  quietly(['commit', '-q', '--no-verify', '-am', 'Soften two claims']);
  show(['katz', 'paper', 'register']);
  for (const { issue, reply } of edits) {
    const id = issues.find(({ title }) => title === issue)?.id.slice(0, 8) ?? '';
    show(['katz', 'issue', 'update', '--id', id, '--state', 'resolved', '--reason', reply]);
  }
}

const files = given ? [manuscript] : [manuscript, 'docs/sample/loans.svg', 'docs/sample/refs.bib'];
for (const file of files) copyFileSync(file, join(cwd, basename(file)));
quietly(['init', '-q']);
for (const [key, value] of Object.entries({
  'user.name': 'Demo',
  'user.email': 'demo@example.org',
  'commit.gpgSign': 'false',
})) {
  quietly(['config', key, value]);
}
quietly(['add', '--force', '--', ...files.map((file) => basename(file))]);
quietly(['commit', '-q', '--no-verify', '-m', 'Submit the manuscript']);

show(['katz', 'init']);
show(['katz', 'paper', 'register', '--canonical', name]);
show(['katz', 'spotter', 'init-catalog']);
show(['katz', 'spotter', 'enable', '--all']);
show(['katz', 'issue', 'write', '--batch', '-'], findings());
const { issues } = JSON.parse(quietly(['katz', 'issue', 'list'])) as { issues: { id: string; title: string }[] };
const examined = given ? issues[0] : issues.find(({ title }) => title.includes('p-value'));
if (examined) {
  const id = examined.id.slice(0, 8);
  const verdict = given
    ? ['uncertain', '--notes', 'A reader has to judge this.']
    : ['confirmed', '--notes', 'Recomputed from the estimate and its standard error.', '--state', 'confirmed'];
  show(['katz', 'issue', 'investigate', '--id', id, '--verdict', ...verdict]);
  show(['katz', 'issue', 'show', id]);
}
show(['katz', 'issue', 'list']);
show(['log', '--notes=katz']);
if (!given) revise(issues);
show(['katz', 'report', 'generate']);
console.log(`\nThe scratch repository is ${cwd}`);
