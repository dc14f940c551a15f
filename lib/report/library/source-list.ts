import { compareStrings } from '../../text/compare-strings.ts';
import { type Html, markup } from '../html.ts';
import type { ReportSource } from '../report-data.ts';

/** A longer group starts folded, and is not printed unless it is unfolded. */
const UNFOLDED_LIMIT = 50;
/** The browser lays out a batch only when it comes into view, which is what lets it open 10,000 sources at once. */
const BATCH = 100;

/** The sources in one reading state, by key. */
export function sourceGroup(
  status: string,
  sources: readonly ReportSource[],
  byId: ReadonlyMap<string, ReportSource>,
): Html {
  const rows = sources
    .toSorted((a, b) => compareStrings(a.key.toLowerCase(), b.key.toLowerCase()))
    .map((one) => row(one, byId));
  const batches = Array.from(
    { length: Math.ceil(rows.length / BATCH) },
    (_, index) => markup`<ul>${rows.slice(index * BATCH, (index + 1) * BATCH)}</ul>`,
  );
  const kind = rows.length <= UNFOLDED_LIMIT ? markup`class="sources" open` : markup`class="sources long"`;
  return markup`<details ${kind}><summary><b>${status}</b> <span class="by">${rows.length}</span></summary>${batches}</details>\n`;
}

function row({ id, key, title, year, reason, links }: ReportSource, byId: ReadonlyMap<string, ReportSource>): Html {
  const remarks = [
    ...(reason ? [markup`Excluded: ${reason}`] : []),
    ...links.map(
      ([type, target]) => markup`${linkName(type)} <a href="#${target}">${byId.get(target)?.key ?? target}</a>`,
    ),
  ];
  const small =
    remarks.length > 0 ? markup` <small>${remarks.map((one, index) => [index > 0 ? ' · ' : '', one])}</small>` : null;
  return markup`<li id="${id}"><code>${key}</code> <span>${title || 'Untitled'}${year ? ` (${year})` : ''}${small}</span></li>\n`;
}

export function linkName(type: string): string {
  return type.replaceAll('_', ' ');
}
