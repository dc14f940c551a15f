import { describePlace } from '../../review/anchors/source-map.ts';
import { type Content, type Html, markup } from '../html.ts';
import type { Extent } from '../manuscript/highlights.ts';
import type { ReportIssue } from '../report-data.ts';
import { fieldList } from './field-list.ts';
import { issueHistory } from './issue-history.ts';

/** An issue with the number, from 1, that the page knows it by. */
export interface NumberedIssue extends ReportIssue {
  number: number;
}

/** A longer quotation is shown by its two ends: the whole of it is highlighted beside the card. */
const QUOTE_LIMIT = 240;
const SHORT_ID_LENGTH = 8;

export function issueCard(issue: NumberedIssue, extent: Extent | null): Html {
  const { number, state, title, body, spotter, location, meta, carry } = issue;
  const { severity, ...others } = meta;
  const isLabel = typeof severity === 'string';
  const marks = extent && markup` data-first="${extent.first}" data-last="${extent.last}"`;
  const target = extent ? `mark-${extent.first}` : `pin-${number}`;
  const parts: Content = [
    markup`<header><span class="number">${number}</span> <span class="state">${state}</span> `,
    isLabel ? markup`<span class="severity" data-severity="${severity}">${severity}</span> ` : null,
    location && markup`<a class="place" href="#${target}">${placeOf(location)}</a>`,
    markup`</header><h3>${title}</h3>`,
    location && markup`<blockquote>${abridge(location.resolved_text)}</blockquote>`,
    carry && /edited|deleted/.test(carry.status)
      ? markup`<p class="prose">Before it was ${carry.status}: <del>${abridge(carry.previous_text)}</del></p>`
      : null,
    body ? markup`<p class="prose">${body}</p>` : null,
    fieldList(isLabel ? others : meta),
    issueHistory(issue),
    markup`<footer><span>${spotter}</span> <code title="${issue.id}">${issue.id.slice(0, SHORT_ID_LENGTH)}</code></footer>`,
  ];
  return markup`<article class="card" id="issue-${number}" data-state="${state}"${marks}>${parts}</article>\n`;
}

function placeOf({ line_start, line_end, source }: NonNullable<ReportIssue['location']>): string {
  if (source?.page) return `page ${source.page}`;
  if (source && source.line !== line_start) return describePlace(source);
  return line_start === line_end ? `line ${line_start}` : `lines ${line_start}–${line_end}`;
}

function abridge(quote: string): string {
  if (quote.length <= QUOTE_LIMIT) return quote;
  // Each end drops a cut word, or failing that half of a surrogate pair.
  const head = quote.slice(0, QUOTE_LIMIT / 2).replace(/\s\S{0,20}$|[\uD800-\uDBFF]$/, '');
  const tail = quote.slice(-QUOTE_LIMIT / 2).replace(/^\S{0,20}\s|^[\uDC00-\uDFFF]/, '');
  return `${head} […] ${tail}`;
}
