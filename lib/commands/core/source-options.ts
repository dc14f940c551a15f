import type { Transaction } from '../../ledger/transaction.ts';
import { findHolder, findSource } from '../../library/find-source.ts';
import { Library } from '../../library/library.ts';
import { STATUSES } from '../../library/records/shapes.ts';
import type { Source } from '../../library/source.ts';
import type { Context } from './context.ts';
import { flag, oneOf, text } from './options.ts';

export const source = text('Its id or a unique prefix, citation key, DOI, arXiv id or Zotero item key', {
  required: true,
  positional: true,
});

export const sourceFilter = {
  status: oneOf(STATUSES, 'Only those with this status, or any of these', { many: true, code: 'invalid_status' }),
  tag: text('Only those with this tag, or all of these', { many: true }),
  collectionKey: text(
    'Only those in this Zotero collection, or any of these. After a sync from an export, Zotero is asked',
    { many: true },
  ),
  deletedInZotero: flag('Only those whose items were deleted in Zotero'),
  cited: flag('Only what the manuscript cites'),
  hasPdf: flag('Only those with a PDF'),
  hasMd: flag('Only those whose text has been extracted'),
  ordered: flag('Only those in the reading order, in that order'),
};

export async function readSource({ ledger }: Context, typed: string): Promise<{ library: Library; found: Source }> {
  const library = new Library(await ledger.read());
  return { library, found: await findSource(library, typed) };
}

export function changeSource<T>(
  { ledger }: Context,
  typed: string,
  change: (tx: Transaction, found: Source, library: Library) => Promise<T>,
): Promise<T> {
  return ledger.transact(async (tx) => {
    const library = new Library(tx);
    return change(tx, await findSource(library, typed), library);
  });
}

/** Quicker than `changeSource`, for a change that needs only the source's id. */
export function appendToSource(
  { ledger }: Context,
  typed: string,
  append: (tx: Transaction, id: string) => Promise<unknown>,
): Promise<string> {
  return ledger.transact(async (tx) => {
    const { id } = await findHolder(new Library(tx), typed);
    await append(tx, id);
    return id;
  });
}
