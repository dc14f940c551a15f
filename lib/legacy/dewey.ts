import type { SizeLimit } from '../files/read-file.ts';
import type { Register } from '../ledger/state/register.ts';
import type { Origin, Transaction } from '../ledger/transaction.ts';
import type { Attacher } from '../library/files/attacher.ts';
import type { Library } from '../library/library.ts';
import type { LegacyFolder } from './legacy-folder.ts';

/** What the steps of importing a .dewey folder share. */
export interface Dewey {
  tx: Transaction;
  folder: LegacyFolder;
  library: Library;
  attacher: Attacher;
  limit: SizeLimit;
  /** When an action on a source was last logged, by `<action> <id>`. */
  logged: ReadonlyMap<string, unknown>;
}

/** An import may replace only what an import wrote, and only with something that is no older. */
export function mayReplace(register: Register<unknown> | undefined, origin: Origin): boolean {
  return (register ?? []).every(({ author, at }) => author === origin.author.name && at <= origin.at);
}
