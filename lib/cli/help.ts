import yargs, { type Argv } from 'yargs';
import type { Command } from '../commands/core/command.ts';
import { flagName, type Option } from '../commands/core/options.ts';
import { GROUPS } from '../commands/registry.ts';
import { GLOBAL_OPTIONS } from '../commands/core/global-options.ts';
import type { Streams } from './streams.ts';
import { pad } from './table.ts';
import { styleFor } from './terminal.ts';

const WIDEST = 100;

/** Help for a command; or else the list of those that start with some words, which may be none. */
export async function helpFor(
  command: Command | undefined,
  words: readonly string[],
  streams: Streams,
): Promise<string> {
  if (!command) return overview(words, streams);
  const width = Math.min(streams.stdout.columns() ?? WIDEST, WIDEST);
  const about = [`git katz ${usageOf(command)}`, `${command.summary}.${command.details ? ` ${command.details}` : ''}`];
  if (command.aliases) about.push(`Also: ${command.aliases.map((alias) => `git katz ${alias}`).join(', ')}`);
  const parser = yargs([])
    .locale('en')
    .help(false)
    .version(false)
    .wrap(width)
    .usage(about.join('\n\n').replaceAll('%', '%%'));
  for (const [name, option] of Object.entries(command.options)) describe(parser, name, option, 'Options:');
  for (const [name, option] of Object.entries(GLOBAL_OPTIONS)) describe(parser, name, option, 'For every command:');
  // Examples are added by hand, since yargs would wrap them and they could then not be pasted.
  const examples = command.examples.map((example) => `  git katz ${command.name} ${example}`.trimEnd());
  return `${await parser.getHelp()}\n\nExamples:\n${examples.join('\n')}\n`;
}

export function usageOf({ name, options }: Command): string {
  const parts = Object.entries(options).flatMap(([key, { positional, required, many }]) => {
    const word = flagName(key) + (many ? '...' : '');
    if (positional) return required ? `<${word}>` : `[${word}]`;
    return required ? `--${flagName(key)} <value>` : [];
  });
  const hasMore = Object.values(options).some(({ positional, required }) => !positional && !required);
  return [name, ...parts, ...(hasMore ? ['[options]'] : [])].join(' ');
}

function describe(parser: Argv, name: string, option: Option, group: string): void {
  const { description, choices, aliases, kind } = option;
  const fallback = kind === 'flag' ? undefined : option.default;
  parser.option(flagName(name), {
    describe: description + (choices ? `: ${choices.join(', ')}` : ''),
    alias: aliases,
    group,
    ...(fallback !== undefined && { default: fallback }),
  });
}

async function overview(words: readonly string[], streams: Streams): Promise<string> {
  const { paint } = styleFor(streams);
  const start = words.map((word) => `${word} `).join('');
  const groups = await Promise.all(
    GROUPS.map(async ({ title, load }) => ({
      title,
      commands: (await load()).commands.filter(({ name }) => name.startsWith(start)),
    })),
  );
  const width = Math.max(...groups.flatMap(({ commands }) => commands.map(({ name }) => name.length)));
  const blocks = groups
    .filter(({ commands }) => commands.length > 0)
    .map(({ title, commands }) =>
      [
        paint('bold', title),
        ...commands.map(({ name, summary }) => `  ${paint('cyan', pad(name, width))}  ${summary}`),
      ].join('\n'),
    );
  const purpose = words.length === 0 ? "\n\nKeeps the review of a paper in the paper's own git repository." : '';
  const ending =
    'A terminal gets text and a pipe gets JSON; --text and --json force either.\n"git katz <command> -h" explains a command.';
  return `${[`git katz ${start}<command> [options]${purpose}`, ...blocks, ending].join('\n\n')}\n`;
}
