import type { Library } from '../../library/library.ts';
import type { Source } from '../../library/source.ts';
import type { Location } from '../../review/anchors/canonical.ts';
import { chooseAtHead } from '../../review/versions/active-version.ts';
import { loadVersion } from '../../review/versions/version.ts';
import type { Context } from '../core/context.ts';

/** Where the active version cites a source. */
export async function citedAt(context: Context, library: Library, source: Source): Promise<Location[]> {
  const choice = await chooseAtHead(library.view);
  const version = choice && (await loadVersion(library.view, choice.commit));
  const bytes = (await version?.canonical())?.text.bytes;
  if (!version || !(bytes?.includes('@') || bytes?.includes('cite'))) return [];
  return (await import('../core/cited.ts')).placesOf(context, version, library, source);
}
