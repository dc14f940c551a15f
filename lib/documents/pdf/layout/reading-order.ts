import { overlapX, overlapY, widthOf } from '../page.ts';
import type { Stack } from './form-stacks.ts';

/** A page with more pieces than this is a map or a chart, and comparing every pair would be slow. */
const MAX_STACKS = 600;

/**
 * What lies above or directly to the left of a stack is read before it. Where that leaves a choice, as it does
 * around a figure that spans two columns, the order of drawing decides.
 */
export function inReadingOrder(stacks: readonly Stack[], fromRight: boolean): Stack[] {
  const drawn = stacks.toSorted((a, b) => a.order - b.order);
  if (drawn.length > MAX_STACKS) return drawn;
  const ordered: Stack[] = [];
  const seen = new Set<Stack>();
  function visit(stack: Stack): void {
    if (seen.has(stack)) return;
    seen.add(stack);
    for (const other of drawn) if (!seen.has(other) && precedes(other, stack, fromRight)) visit(other);
    ordered.push(stack);
  }
  for (const stack of drawn) visit(stack);
  return ordered;
}

function precedes(a: Stack, b: Stack, fromRight: boolean): boolean {
  if (overlapX(a, b) > 2) return overlapY(a, b) > 2 ? a.top < b.top - 2 && a.order < b.order : a.top < b.top;
  // Notes in a margin and the parts of a formula are read where they were drawn.
  const areColumns =
    isWide(a) && isWide(b) && Math.min(widthOf(a), widthOf(b)) > Math.max(widthOf(a), widthOf(b)) * 0.6;
  return areColumns && overlapY(a, b) > 0 && a.left < b.left !== fromRight;
}

const isWide = (stack: Stack): boolean => widthOf(stack) > (stack.lines[0]?.size ?? 10) * 10;
