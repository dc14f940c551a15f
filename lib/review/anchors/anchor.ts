import type { TObject, TString, TUnsafe } from '@sinclair/typebox';
import { hashShape, type Builder } from '../../ledger/events/shape.ts';
import type { Span } from '../../text/utf8-text.ts';

/** A place in one text. Naming the text keeps the offsets meaningful, whatever is registered later. */
export interface Anchor {
  text: string;
  span: Span;
}

export function spanShape(t: Builder): TUnsafe<Span> {
  const offset = t.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER });
  const line = t.Integer({ minimum: 1, maximum: Number.MAX_SAFE_INTEGER });
  const description = 'A half-open range of UTF-8 bytes, and the lines of its first and last byte';
  return t.Unsafe<Span>(
    t.Object({ byte_start: offset, byte_end: offset, line_start: line, line_end: line }, { description }),
  );
}

export function textShape(t: Builder): TString {
  return hashShape(t, 'The SHA-256 of a canonical text');
}

export function anchorShape(t: Builder): TObject<{ text: TString; span: TUnsafe<Span> }> {
  return t.Object({ text: textShape(t), span: spanShape(t) });
}

/** Just the span's own fields, in their usual order. */
export function spanOf({ byte_start, byte_end, line_start, line_end }: Span): Span {
  return { byte_start, byte_end, line_start, line_end };
}
