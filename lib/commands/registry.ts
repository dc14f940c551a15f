import type { Command } from './core/command.ts';

/** Commands that share a purpose, and are loaded together. */
export interface Group {
  title: string;
  /** The first words of its commands' names. */
  words: readonly string[];
  load: () => Promise<{ commands: readonly Command[] }>;
}

/** In the order of the help page. */
export const GROUPS: readonly Group[] = [
  {
    title: 'The project',
    words: ['init', 'status', 'log', 'validate', 'config', 'version'],
    load: () => import('./project/index.ts'),
  },
  { title: 'The manuscript', words: ['paper'], load: () => import('./paper/index.ts') },
  { title: 'What to look for', words: ['spotter'], load: () => import('./spotter/index.ts') },
  { title: 'Issues', words: ['issue'], load: () => import('./issue/index.ts') },
  { title: 'The report', words: ['report'], load: () => import('./report/index.ts') },
];

export async function commandsStartingWith(word: string): Promise<Command[]> {
  const group = GROUPS.find(({ words }) => words.includes(word));
  return (await group?.load())?.commands.filter(({ name }) => name.split(' ')[0] === word) ?? [];
}

export async function allCommands(): Promise<Command[]> {
  return (await Promise.all(GROUPS.map(({ load }) => load()))).flatMap(({ commands }) => commands);
}
