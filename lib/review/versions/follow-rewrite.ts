import { KatzError } from '../../errors/katz-error.ts';
import type { Commit } from '../../git/object-store.ts';
import type { Transaction } from '../../ledger/transaction.ts';
import { decodeText } from '../../text/decode.ts';
import { Utf8Text } from '../../text/utf8-text.ts';
import { registerVersion, type Manuscript } from './register.ts';
import { versions } from './version-events.ts';
import { loadVersion, type Version } from './version.ts';

/** Registers a commit that has taken the place of registered ones, the newest of which comes first. */
export async function followRewrite(tx: Transaction, earlier: readonly string[], at: Commit): Promise<void> {
  const isRegistered = (await tx.rows(versions)).some(({ id }) => id === at.oid);
  const model = await loadVersion(tx, isRegistered ? at.oid : (earlier[0] ?? at.oid));
  const { text: _, follows: __, headings: ___, ...about } = model.registration;
  const same = { ...about, text: (await model.canonical()).text };
  const manuscript = (isRegistered ? undefined : await revised(model, same, at)) ?? same;
  const { version } = await registerVersion(tx, at, manuscript, false, earlier);
  // A version that only repeats another has no issue to carry that the other did not.
  const isRepeat =
    !isRegistered && manuscript === same && version.lineage.commits.size === model.lineage.commits.size + 1;
  if (!isRepeat) await (await import('../issues/carry-issues.ts')).carryIssues(tx, version);
}

/** The manuscript as the new commit has it, if the rewrite changed its file. */
async function revised({ view, commit }: Version, same: Manuscript, at: Commit): Promise<Manuscript | undefined> {
  const { objects } = view.store.repository;
  const { path, files, encoding } = same;
  if (path === null) return undefined;
  const [before, after] = await Promise.all([commit, at.oid].map((oid) => objects.find(`${oid}:${path}`)));
  if (after?.type !== 'blob' || after.oid === before?.oid) return undefined;
  try {
    const decoded = decodeText(after.bytes, path, encoding === 'utf-8' ? undefined : encoding);
    const own = files.map((file) => (file.path === path ? { path, blob: after.oid } : file));
    return { ...same, text: new Utf8Text(decoded.utf8), encoding: decoded.encoding, files: own };
  } catch (error) {
    if (error instanceof KatzError) return undefined;
    throw error;
  }
}
