import type { SourcePlace } from '../review/anchors/source-map.ts';
import type { Span, Utf8Text } from '../text/utf8-text.ts';

/** All that a report shows. Every string in it was written by a user, and is to be treated as text. */
export interface ReportData {
  /** The manuscript's file name, for when the text gives no title. */
  name: string;
  commit: string;
  generatedAt: string;
  text: Utf8Text;
  sections: readonly ReportSection[];
  /** In the order of the text; those with no place in it come last. */
  issues: readonly ReportIssue[];
}

export interface ReportSection extends Span {
  id: string;
  title: string;
  level: number;
}

export interface ReportIssue {
  id: string;
  title: string;
  body: string;
  state: string;
  spotter: string | null;
  section: string | null;
  meta: Record<string, unknown>;
  author: string;
  created_at: string;
  /** Null when the issue was filed on text that this version no longer has. */
  location: (Span & { resolved_text: string; source?: SourcePlace | null }) | null;
  carry?: { status: string; previous_text: string };
  status_history: readonly { state: string; reason: string | null; timestamp: string; author: string }[];
  investigations: readonly { verdict: string; notes?: string; evidence?: unknown; timestamp: string; author: string }[];
}
