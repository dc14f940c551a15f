import { KatzError } from '../../errors/katz-error.ts';
import type { Commit } from '../../git/object-store.ts';
import { sha256 } from '../../ledger/format.ts';
import { winner, winners } from '../../ledger/state/register.ts';
import type { Transaction } from '../../ledger/transaction.ts';
import { short } from '../../text/plain.ts';
import type { Utf8Text } from '../../text/utf8-text.ts';
import { spanOf } from '../anchors/anchor.ts';
import type { SourceMap } from '../anchors/source-map.ts';
import { findSections } from '../manuscript/headings.ts';
import { latecomersOf, predecessorsOf } from './predecessors.ts';
import type { Registration } from './registration.ts';
import { chunkAdded, registered, sectionAdded, spotterEnabled, symbolSet, versions } from './version-events.ts';
import { loadVersion, type Version } from './version.ts';

export interface Manuscript extends Omit<Registration, 'text' | 'map' | 'follows' | 'headings'> {
  text: Utf8Text;
  map?: SourceMap;
  /** The bibliographies that a file outside the repository names, from its own folder. They are not stored. */
  outside?: string[];
  /** If they are known already. */
  headings?: Registration['headings'];
}

export interface Registered {
  version: Version;
  outcome: 'new' | 'replaced' | 'unchanged';
  /** The hash of the text that the version had before. */
  replaced?: string;
}

/** `rewritten` are the versions whose commits this one has replaced, which history no longer shows. */
export async function registerVersion(
  tx: Transaction,
  at: Commit,
  manuscript: Manuscript,
  replace: boolean,
  rewritten: readonly string[] = [],
): Promise<Registered> {
  const { text, map, bibliographies, nocite, listed, outside: _, ...about } = manuscript;
  const register = (await tx.get(versions, at.oid))?.registration ?? [];
  const earlier = winner(register);
  const hash = sha256(text.bytes);
  const settlesConflict = replace && register.some(({ value }) => value.text !== hash);
  if (earlier && earlier.text !== hash && !replace) {
    throw new KatzError('already_registered', `A different text is already registered at ${short(at.oid)}`, {
      hint: 'Commit your changes and register again, or pass --replace',
    });
  }
  const known = register.flatMap(({ value }) => value.follows);
  const found = await (earlier ? latecomersOf(tx, at) : predecessorsOf(tx, at));
  const added = [...rewritten.filter((commit) => !known.includes(commit)), ...found];
  const follows = [...new Set([...added, ...known])];
  if (earlier?.text === hash && !settlesConflict) {
    if (added.length > 0) await tx.append(versions, at.oid, registered, { ...earlier, follows });
    return { version: await loadVersion(tx, at.oid), outcome: 'unchanged' };
  }

  await tx.append(versions, at.oid, registered, {
    text: tx.addText(text.bytes),
    ...about,
    map: map && tx.addText(map.serialise()),
    ...(bibliographies?.length && { bibliographies }),
    ...(nocite?.length && { nocite }),
    ...(listed?.length && { listed }),
    follows,
    headings: about.headings ?? headingsOf(text),
  });
  if (!earlier && follows[0]) await inherit(tx, at.oid, hash, follows[0]);
  return { version: await loadVersion(tx, at.oid), outcome: earlier ? 'replaced' : 'new', replaced: earlier?.text };
}

export function headingsOf(text: Utf8Text): Registration['headings'] {
  return findSections(text).map(({ id, title, level, parent, ...span }) => ({
    id,
    title,
    level,
    parent,
    span: spanOf(span),
  }));
}

/** A review goes on with the same spotters and symbols. Sections and chunks hold only for the very same text. */
async function inherit(tx: Transaction, commit: string, text: string, from: string): Promise<void> {
  const { state } = await loadVersion(tx, from);
  for (const spotter of winners(state.spotters)) await tx.append(versions, commit, spotterEnabled, spotter);
  for (const symbol of winners(state.symbols)) {
    await tx.append(versions, commit, symbolSet, {
      ...symbol,
      anchor: symbol.anchor?.text === text ? symbol.anchor : null,
    });
  }
  for (const [type, passages] of [
    [sectionAdded, state.sections],
    [chunkAdded, state.chunks],
  ] as const) {
    for (const passage of winners(passages))
      if (passage.text === text) await tx.append(versions, commit, type, passage);
  }
}
