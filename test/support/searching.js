// A library whose commands run in this process, for tests that ask many queries.
import { findCommand } from '../../lib/cli/find-command.ts';
import { parseArguments } from '../../lib/cli/parse-arguments.ts';
import { checkInput } from '../../lib/commands/core/check-input.ts';
import { closeContexts, contextFor } from './ledgers.js';
import { Sandbox } from './sandbox.js';

export const entry = (key, fields) =>
  `@article{${key},\n${Object.entries(fields)
    .map(([name, value]) => `  ${name} = {${value}}`)
    .join(',\n')}\n}\n`;

export class Shelf {
  constructor(sandbox) {
    this.sandbox = sandbox;
    this.context = contextFor(sandbox);
  }

  /** `works` has the fields of each entry by its key; `text` is attached as Markdown. */
  static async of(works = {}) {
    const shelf = new Shelf(Sandbox.repository());
    await shelf.run('init');
    if (Object.keys(works).length > 0) await shelf.add(works);
    return shelf;
  }

  static closeAll = closeContexts;

  async run(...words) {
    const { command, rest } = await findCommand(words.map(String));
    return command.run(this.context, checkInput(command, parseArguments(command, rest).typed));
  }

  async add(works) {
    const entries = Object.entries(works).map(([key, fields]) =>
      entry(key, Object.fromEntries(Object.entries(fields).filter(([name]) => name !== 'text'))),
    );
    await this.run('add', this.sandbox.write('refs.bib', entries.join('')), '--on-duplicate', 'keep');
    for (const [key, { text }] of Object.entries(works))
      if (text) await this.run('attach', key, this.sandbox.write(`${key}.md`, text));
  }

  /** The keys that a search finds, the best first. */
  async ranked(...words) {
    return (await this.run('search', ...words)).results.map(({ bibtex_key }) => bibtex_key);
  }

  async found(...words) {
    return (await this.ranked('--limit', 1000, ...words)).sort();
  }

  /** The error that a command ends in. */
  refusal(...words) {
    return this.run(...words).then(
      () => ({ code: 'none', message: '' }),
      (error) => error,
    );
  }
}
