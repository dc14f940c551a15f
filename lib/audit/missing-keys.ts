import { Library } from '../library/library.ts';
import { sources } from '../library/records/sources.ts';
import type { View } from '../ledger/view.ts';
import { nearest } from '../text/nearest.ts';
import { citedWorks, isMissing, type CitedWork } from './cited-works.ts';
import type { Draft } from './draft.ts';
import { findingOn, type Finding } from './finding.ts';
import { findReferences, keysOf, type References } from './references.ts';
import { isLatex } from '../review/versions/registration.ts';

/** Each costs a pass over all keys, and with more missing than this the cause is not a slip. */
const MOST_SUGGESTIONS = 100;

/** The keys that nothing defines. */
export async function missingKeys(
  view: View,
  draft: Draft,
  { files }: References,
  works: readonly CitedWork[],
): Promise<Finding[]> {
  const { canonical } = draft;
  const findings: Finding[] = [];
  let known: string[] | undefined;
  for (const work of works) {
    const { key, target, filed, source } = work;
    if (isMissing(work)) {
      known ??= [
        ...files.entries.map(({ own }) => own.key),
        ...files.listed,
        ...(await view.rows(sources)).flatMap((row) => (row.isRemoved ? [] : row.key)),
      ];
      const [broken, close] = [
        files.broken.get(target),
        findings.length < MOST_SUGGESTIONS ? nearest(target, known) : undefined,
      ];
      const where = [...files.paths, 'the library'].join(' or ');
      const message = broken
        ? `The entry for ${key} cannot be read: ${broken}`
        : `${key} is not in ${where}${close ? `. Did you mean ${close}?` : ''}`;
      findings.push(findingOn(canonical, work, { code: 'missing_key', message, nearest_key: close ?? null }));
      continue;
    }
    const keys = filed ? keysOf(filed) : (source?.keys ?? []).map((one) => one.normalize());
    const other = keys.includes(target) ? undefined : keys.find((one) => one.toLowerCase() === target.toLowerCase());
    if (other === undefined || work.address) continue;
    if (await forgivesCapitals(draft)) continue;
    const message = `${key} has other capitals than the key ${other}`;
    findings.push(findingOn(canonical, work, { code: 'missing_key', message, nearest_key: other }));
  }
  return findings;
}

/** The same, for a caller that needs nothing else of the citations. */
export async function missingKeysOf(view: View, draft: Draft): Promise<Finding[]> {
  const references = await findReferences(draft);
  // What the manuscript's own files define needs no look-up in the library.
  const isOwn = ({ filed, address, isListed }: References['all'][number]): boolean =>
    Boolean(filed ?? address) || isListed;
  const others = { ...references, all: references.all.filter((one) => !isOwn(one)), takesLibrary: false };
  const own = references.all.filter(isOwn).map((one) => ({ ...one, entry: one.filed?.entry }));
  return missingKeys(view, draft, references, [...(await citedWorks(new Library(view), others)), ...own]);
}

/** BibTeX does; pandoc and Biber do not. */
async function forgivesCapitals({ apparatus, read }: Draft): Promise<boolean> {
  const root = isLatex(apparatus) && apparatus.path !== null ? await read(apparatus.path) : undefined;
  return isLatex(apparatus) && !/^[^%\n]*\\addbibresource/m.test(root?.toString() ?? '');
}
