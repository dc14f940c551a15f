// Reviews the sample paper, or the file given as an argument, in a scratch repository.
import { execaSync } from 'execa';
import { copyFileSync, existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';

interface Sentence {
  text: string;
  byte_start: number;
  byte_end: number;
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

copyFileSync(manuscript, join(cwd, name));
quietly(['init', '-q']);
for (const [key, value] of Object.entries({
  'user.name': 'Demo',
  'user.email': 'demo@example.org',
  'commit.gpgSign': 'false',
})) {
  quietly(['config', key, value]);
}
quietly(['add', '--force', '--', name]);
quietly(['commit', '-q', '--no-verify', '-m', 'Submit the manuscript']);

show(['katz', 'init']);
show(['katz', 'paper', 'register', '--canonical', name]);
show(['katz', 'spotter', 'init-catalog']);
show(['katz', 'spotter', 'enable', '--all']);
show(['katz', 'issue', 'write', '--batch', '-'], findings());
const [first] = (JSON.parse(quietly(['katz', 'issue', 'list'])) as { issues: { id: string }[] }).issues;
if (first) {
  const id = first.id.slice(0, 8);
  const verdict = given
    ? ['uncertain', '--notes', 'A reader has to judge this.']
    : ['confirmed', '--notes', 'Checked against the results.', '--state', 'confirmed'];
  show(['katz', 'issue', 'investigate', '--id', id, '--verdict', ...verdict]);
  show(['katz', 'issue', 'show', id]);
}
show(['katz', 'issue', 'list']);
show(['log', '--notes=katz']);
show(['katz', 'report', 'generate']);
console.log(`\nThe scratch repository is ${cwd}`);
