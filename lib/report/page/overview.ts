import { countAtMost } from '../../text/utf8-text.ts';
import { type Content, type Html, markup } from '../html.ts';
import type { Block } from '../manuscript/pieces.ts';
import type { ReportData } from '../report-data.ts';
import { timestamp } from './timestamp.ts';

/** What needs the author's attention comes first. */
const STATE_ORDER = ['confirmed', 'open', 'draft', 'resolved', 'wontfix', 'rejected'];
const SHORT_COMMIT_LENGTH = 12;
/** Deeper headings are listed, but not indented further. */
const DEEPEST_INDENT = 3;

/** Which version was reviewed, and how many issues are in each state. */
export function summary({ name, commit, generatedAt, issues }: ReportData): Html {
  const counts = tally(issues.map(({ state }) => state));
  const states = [...new Set([...STATE_ORDER, ...counts.keys()])]
    .filter((state) => counts.has(state))
    .map((state) => markup`<li class="state" data-state="${state}"><b>${counts.get(state) ?? 0}</b> ${state}</li>`);
  const total = issues.length === 1 ? '1 issue' : `${issues.length || 'No'} issues`;
  const version = markup`<bdi>${name}</bdi> at commit <code title="${commit}">${commit.slice(0, SHORT_COMMIT_LENGTH)}</code>`;
  return markup`<p class="version">${version} · ${timestamp(generatedAt)}</p><ul class="counts"><li>${total}</li>${states}</ul>`;
}

/** The sections, each with the number of issues filed directly under it. */
export function contents({ sections, issues, text }: ReportData, blocks: readonly Block[]): Content {
  const counts = tally(issues.map(({ section, location }) => location && section));
  const starts = blocks.map(({ start }) => start);
  const top = sections.reduce((least, { level }) => Math.min(least, Math.max(level, 1)), Infinity);
  const entries = sections.map(({ id, title, level, byte_start }) => {
    const block = Math.max(0, countAtMost(starts, text.toChar(byte_start)) - 1);
    return entry(`block-${block}`, title, Math.min(Math.max(level - top, 0), DEEPEST_INDENT), counts.get(id) ?? 0);
  });
  const unplaced = issues.filter(({ location }) => !location).length;
  if (unplaced > 0) entries.push(entry('unplaced', 'Issues on earlier text', 0, unplaced));
  return entries.length > 0 ? markup`<nav aria-label="Contents"><h2>Contents</h2><ol>${entries}</ol></nav>` : null;
}

function entry(target: string, title: string, indent: number, count: number): Html {
  const badge = count > 0 ? markup` <span class="count" title="Issues">${count}</span>` : null;
  return markup`<li class="indent-${indent}"><a href="#${target}">${title}</a>${badge}</li>`;
}

function tally(keys: readonly (string | null)[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) if (key !== null) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
