// The command reference and the man page, from the declarations.
import type { DescribedCommand, DescribedOption, Interface } from '../../lib/commands/meta/describe-interface.ts';
import { replaceFile } from '../../lib/files/replace-file.ts';

const PLACEHOLDERS: Record<DescribedOption['type'], string> = {
  flag: '',
  text: ' TEXT',
  integer: ' N',
  number: ' N',
  json: ' JSON',
  'input-file': ' FILE',
  'output-file': ' FILE',
};

type Pairs = [term: string, meaning: string][];

/** The few kinds of thing that the manual is made of. */
interface Markup {
  section: (title: string) => string;
  command: (name: string) => string;
  paragraph: (text: string) => string;
  terms: (heading: string, pairs: Pairs) => string;
  code: (lines: readonly string[]) => string;
}

const cell = (text: string): string => text.replace(/[<|*]/g, '\\$&');
const MARKDOWN: Markup = {
  section: (title) => `\n## ${title}\n`,
  command: (name) => `\n### ${name}\n`,
  paragraph: (text) => `\n${cell(text)}\n`,
  terms: (heading, pairs) =>
    `\n| ${heading} | Meaning |\n| --- | --- |\n${pairs.map(([term, meaning]) => `| \`${term}\` | ${cell(meaning)} |\n`).join('')}`,
  code: (lines) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`,
};

const roff = (text: string): string =>
  `\\&${text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replaceAll("'", '\\(aq')
    .replace(/[^\0-\x7f]/g, (one) => `\\[u${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}]`)}`;
const MAN: Markup = {
  section: (title) => `.SH ${title.toUpperCase()}\n`,
  command: (name) => `.SS ${roff(`git katz ${name}`)}\n`,
  paragraph: (text) => `.PP\n${roff(text)}\n`,
  terms: (_, pairs) => pairs.map(([term, meaning]) => `.TP\n\\fB${roff(term)}\\fR\n${roff(meaning)}\n`).join(''),
  code: (lines) => `.PP\n.RS 4\n.nf\n${lines.map(roff).join('\n')}\n.fi\n.RE\n`,
};

const PURPOSE = "keep a paper's review and its literature in the paper's own git repository";

export function writeManual(described: Interface, version: string): void {
  const note =
    'The build writes this page from the declarations of the commands. `git katz schema` gives the same as JSON, with the results.';
  replaceFile('docs/commands.md', `# Commands\n\n${note}\n${body(described, MARKDOWN)}`);
  const start = [
    'git katz init',
    'git katz paper register paper.md',
    'git katz issue write --title "Too strong" --quote "This proves"',
    'git katz add refs.bib',
    'git katz audit',
    'git katz report generate --open',
    'git katz push',
  ];
  replaceFile(
    'dist/git-katz.1',
    `.TH GIT\\-KATZ 1 "" "git\\-katz ${version}" "Git Manual"\n.nh\n.ad l\n.SH NAME\ngit\\-katz \\- ${PURPOSE}\n` +
      `.SH SYNOPSIS\n\\fBgit katz\\fR \\fIcommand\\fR [\\fIoptions\\fR]\n.SH DESCRIPTION\n` +
      MAN.paragraph(
        'Issues anchored to the text, and sources with their files and notes, are kept as git objects under refs/katz, and shared through any remote without a merge conflict. To begin:',
      ) +
      `${MAN.code(start)}${body(described, MAN)}.SH SEE ALSO\n\\fBgit\\fR(1), \\fBgit\\-notes\\fR(1)\n`,
  );
}

function body({ commands, global_options, exit_codes, settings, environment }: Interface, markup: Markup): string {
  const { section, terms, paragraph } = markup;
  const groups = [...new Set(commands.map(({ group }) => group))];
  return [
    section('For every command'),
    paragraph('A terminal gets text and a pipe gets JSON. A file argument may be - for standard input.'),
    terms('Option', global_options.map(optionPair)),
    ...groups.flatMap((title) => [
      section(title),
      ...commands.filter(({ group }) => group === title).map((one) => entry(one, markup)),
    ]),
    section('Exit codes'),
    terms('Code', Object.entries(exit_codes)),
    section('Settings'),
    terms(
      'Setting',
      settings.map(({ name, description, default: fallback }) => [
        name,
        `${description}${fallback ? `. Default: ${fallback}` : ''}`,
      ]),
    ),
    section('Environment'),
    terms(
      'Variable',
      environment.map(({ name, description }) => [name, description]),
    ),
  ].join('');
}

function entry({ name, summary, details, aliases, options, examples }: DescribedCommand, markup: Markup): string {
  const about = [`${summary}.`, details, aliases.length > 0 && `Also: ${aliases.join(', ')}.`]
    .filter(Boolean)
    .join(' ');
  const table = options.length > 0 ? markup.terms('Option', options.map(optionPair)) : '';
  return markup.command(name) + markup.paragraph(about) + table + markup.code(examples);
}

function optionPair(option: DescribedOption): Pairs[number] {
  const { flag, type, aliases, positional, repeatable, required, choices, description } = option;
  const term =
    (positional ? `<${flag.slice(2)}>` : [...aliases, flag].join(', ') + PLACEHOLDERS[type]) +
    (repeatable ? '...' : '');
  const fallback =
    type !== 'flag' && option.default !== undefined && `Default: ${JSON.stringify(option.default).replaceAll('"', '')}`;
  return [
    term,
    [description + (choices ? `: ${choices.join(', ')}` : ''), fallback, required && 'Required']
      .filter(Boolean)
      .join('. '),
  ];
}
