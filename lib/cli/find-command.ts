import type { Command } from '../commands/core/command.ts';
import { allCommands, commandsStartingWith, GROUPS } from '../commands/registry.ts';
import { KatzError } from '../errors/katz-error.ts';
import { nearest } from '../text/nearest.ts';
import { GLOBAL_OPTIONS } from '../commands/core/global-options.ts';

export interface Found {
  /** Undefined when the words name only a family of commands, or nothing at all. */
  command: Command | undefined;
  words: string[];
  rest: string[];
  wantsHelp: boolean;
}

/** Picks the command with the longest name that the arguments start with. Global flags may come before it. */
export async function findCommand(argv: readonly string[]): Promise<Found> {
  const isGlobal = (word: string): boolean =>
    word === '-h' || (word.startsWith('--') && Object.hasOwn(GLOBAL_OPTIONS, word.slice(2)));
  const start = argv.findIndex((word) => !isGlobal(word));
  const flags = start < 0 ? [...argv] : argv.slice(0, start);
  const given = argv.slice(flags.length);
  const wantsHelp = given[0] === 'help';
  if (wantsHelp) given.shift();
  if (given[0] === '--version' || given[0] === '-v') given[0] = 'version';
  if (given[0] === undefined || isGlobal(given[0])) return { command: undefined, words: [], rest: [], wantsHelp };

  const family = await commandsStartingWith(given[0]);
  const shared = (command: Command): number => {
    const words = command.name.split(' ');
    const differs = words.findIndex((word, index) => word !== given[index]);
    return differs < 0 ? words.length : differs;
  };
  const depth = Math.max(0, ...family.map(shared));
  const words = given.slice(0, depth);
  const command = family.find(({ name }) => name === words.join(' '));
  const next = given[depth];
  if (!command && next !== undefined && (depth === 0 || !next.startsWith('-')))
    throw await unknown(words, next, family);
  return { command, words, rest: [...flags, ...given.slice(depth)], wantsHelp };
}

async function unknown(words: readonly string[], typed: string, family: readonly Command[]): Promise<KatzError> {
  const before = words.map((word) => `${word} `).join('');
  const choices =
    words.length === 0
      ? GROUPS.flatMap((group) => group.words)
      : family.filter(({ name }) => name.startsWith(before)).flatMap(({ name }) => name.split(' ')[words.length] ?? []);
  const close = nearest(typed, choices);
  const meant = close ? before + close : (await allCommands()).find(({ name }) => name.endsWith(` ${typed}`))?.name;
  const kind = typed.startsWith('-') ? 'option' : 'command';
  return new KatzError(
    `unknown_${kind}`,
    `Unknown ${kind} "${before}${typed}"${meant ? `. Did you mean "${meant}"?` : ''}`,
    {
      hint: meant ? `Run "git katz ${meant}"` : `"git katz ${before}-h" lists the commands`,
    },
  );
}
