import type { CharRange } from '../../text/utf8-text.ts';
import type { Html } from '../html.ts';

/** Visible text, with the part of the source that produced it. It is shorter than that part only for an entity or an escape. */
export interface Run extends CharRange {
  kind: 'run';
  text: string;
}

/** Markup around the runs. The ends of a link are told apart because links cannot nest. */
export interface Tag {
  kind: 'tag' | 'link-open' | 'link-close';
  html: Html;
}

export type Piece = Run | Tag;

/** A top-level paragraph, heading, list, table or the like. */
export interface Block {
  /** Where its first line starts in the source. */
  start: number;
  isHeading: boolean;
  pieces: Piece[];
}

export function tag(html: Html): Tag {
  return { kind: 'tag', html };
}
