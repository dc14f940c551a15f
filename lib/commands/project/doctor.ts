import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../errors/katz-error.ts';
import { replaceFile } from '../../files/replace-file.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { staleNotes } from '../../ledger/notes.ts';
import { checkLibrary, type Finding } from '../../library/check-library.ts';
import { counted, oneLine } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { flag } from '../core/options.ts';
import { NOTE_SECTIONS } from '../core/records.ts';
import { validateLedger } from './validate.ts';

/** A finding that `--fix` can mend. */
interface Ailment extends Finding {
  mend: () => Promise<void> | void;
}

export const doctor = command({
  name: 'doctor',
  action: 'project.doctor',
  summary: 'Check all that "validate" does, and also links, order, files, notes and the cache',
  examples: ['', '--fix'],
  effect: 'writes',
  options: { fix: flag('Mend what can be mended without losing anything') },
  async run({ ledger }, { fix }) {
    const fixed: Finding[] = [];
    const left: Finding[] = [];
    for (const examine of [examineCache, examineNotes]) {
      const found = await examine(ledger);
      if (fix) for (const { mend } of found) await mend();
      const remaining = fix && found.length > 0 ? await examine(ledger) : found;
      fixed.push(...found.filter(({ message }) => !remaining.some((one) => one.message === message)).map(plain));
      left.push(...remaining.map((ailment) => ({ ...plain(ailment), fixable: true })));
    }
    const snapshot = await ledger.read();
    const { errors, warnings } = await validateLedger(snapshot);
    const issues: Finding[] = [
      ...errors.map((problem) => ({ ...problem, severity: 'error' as const })),
      ...warnings.map((problem) => ({ ...problem, severity: 'warning' as const })),
      ...(await checkLibrary(snapshot)),
      ...left,
    ];
    return {
      issues,
      fixed,
      text: issues.length > 0 ? `Doctor found ${issues.length} issue(s)` : 'Doctor found no issues',
    };
  },
  failure: ({ issues, text }) => (issues.some(({ severity }) => severity === 'error') ? text : undefined),
  render: ({ issues, fixed, text }, { paint }) =>
    [
      ...fixed.map(({ message }) => `${paint('green', 'mended ')}  ${oneLine(message)}`),
      ...issues.map(({ severity, message, code }) => {
        return `${paint(severity === 'error' ? 'red' : 'yellow', severity.padEnd(7))}  ${oneLine(message)} ${paint('dim', code)}`;
      }),
      issues.some((issue) => 'fixable' in issue) ? `${text}; "git katz doctor --fix" mends what it can` : text,
    ].join('\n'),
});

function plain({ code, severity, message }: Ailment): Finding {
  return { code, severity, message };
}

async function examineCache(ledger: Ledger): Promise<Ailment[]> {
  const { folder } = (await ledger.read()).store;
  const probe = join(folder, 'cache', 'probe');
  try {
    replaceFile(probe, '');
    rmSync(probe, { force: true });
    return [];
  } catch (error) {
    const message = `The cache in ${folder} cannot be written, so commands are slow: ${messageOf(error).split(',')[0]}`;
    return [
      {
        code: 'cache_unwritable',
        severity: 'warning',
        message,
        mend: () => rmSync(folder, { recursive: true, force: true }),
      },
    ];
  }
}

async function examineNotes(ledger: Ledger): Promise<Ailment[]> {
  const stale = await staleNotes(await ledger.read(), NOTE_SECTIONS);
  const message = `The git notes of ${counted(stale.length, 'commit')} are out of date`;
  return stale.length > 0
    ? [{ code: 'stale_notes', severity: 'warning', message, mend: () => ledger.refreshNotes() }]
    : [];
}
