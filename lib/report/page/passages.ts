import { type Html, markup } from '../html.ts';
import type { AnnotatedBlock } from './annotated-text.ts';

/**
 * Lays the text out beside its cards. A passage is a block with cards and the blocks without any that follow it,
 * so each card starts level with its text, and the text runs on beside it.
 */
export function passages(blocks: readonly AnnotatedBlock[]): Html[] {
  const groups: { lead: Html[]; cards: readonly Html[]; rest: Html[] }[] = [];
  // Headings wait for the block they introduce, so that a tall card leaves its gap above them and not below.
  const waiting: Html[] = [];
  for (const [index, { text, isHeading, cards }] of blocks.entries()) {
    waiting.push(markup`<div class="block" id="block-${index}">${text}</div>\n`);
    if (isHeading && cards.length === 0 && index < blocks.length - 1) continue;
    const group = groups.at(-1);
    if (group && cards.length === 0) group.rest.push(markup`${waiting.splice(0)}`);
    else groups.push({ lead: waiting.splice(0), cards, rest: [] });
  }
  return groups.map(({ lead, cards, rest }) => {
    const margin =
      cards.length > 0
        ? markup`<div class="margin" role="group" aria-label="Issues on this passage">${cards}</div>`
        : null;
    return markup`<div class="passage"><div class="text">${lead}</div>${margin}<div class="text">${rest}</div></div>\n`;
  });
}
