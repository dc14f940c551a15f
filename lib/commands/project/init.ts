import { LEDGER_REF } from '../../ledger/format.ts';
import { command } from '../core/command.ts';

export const init = command({
  name: 'init',
  action: 'project.init',
  summary: 'Start a ledger in this repository',
  details: 'It writes nothing into the work tree, and is safe to repeat.',
  examples: [''],
  effect: 'writes',
  options: {},
  async run({ ledger }) {
    const created = await ledger.init();
    const text = created
      ? `Started a ledger at ${LEDGER_REF}`
      : `This repository already has a ledger, at ${LEDGER_REF}`;
    return {
      initialized: true,
      already_initialized: !created,
      ref: LEDGER_REF,
      path: (await ledger.store()).folder,
      text,
    };
  },
  render: ({ already_initialized, text }) =>
    already_initialized
      ? text
      : `${text}\nNext: "git katz paper register --canonical <file>", or "git katz add <file>"`,
});
