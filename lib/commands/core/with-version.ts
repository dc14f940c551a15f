import type { Transaction } from '../../ledger/transaction.ts';
import { activeVersion } from '../../review/versions/active-version.ts';
import type { Version } from '../../review/versions/version.ts';
import type { Context } from './context.ts';

export async function readVersion({ ledger, warn }: Context, commit: string | undefined): Promise<Version> {
  return activeVersion(await ledger.read(), commit, warn);
}

export function changeVersion<T>(
  { ledger, warn }: Context,
  commit: string | undefined,
  work: (tx: Transaction, version: Version) => Promise<T>,
): Promise<T> {
  return ledger.transact(async (tx) => work(tx, await activeVersion(tx, commit, warn)));
}
