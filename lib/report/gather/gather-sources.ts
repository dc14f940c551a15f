import type { Listing } from '../../library/list-sources.ts';
import type { ReportSource } from '../report-data.ts';

export function gatherSources(listing: Listing): ReportSource[] {
  return listing.rows.map((row) => {
    const { id, key, title, year, status = 'unread', reason } = row;
    return {
      id,
      key,
      title,
      year,
      status,
      reason: (status === 'excluded' && reason) || null,
      links: listing.linksOf(row),
    };
  });
}
