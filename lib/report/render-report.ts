import { type Content, markup } from './html.ts';
import { typeset } from './manuscript/typeset.ts';
import { annotate } from './page/annotated-text.ts';
import { htmlDocument } from './page/document.ts';
import { issueCard, type NumberedIssue } from './page/issue-card.ts';
import { contents, summary } from './page/overview.ts';
import { passages } from './page/passages.ts';
import type { ReportData } from './report-data.ts';

/** With more cards than this, the browser is told to lay out only those in view. */
const CROWDED = 300;

/** The whole report, as one HTML file that needs nothing else. */
export function renderReport(data: ReportData): string {
  const issues = data.issues.map((issue, index) => ({ ...issue, number: index + 1 }));
  const { title, blocks } = typeset(data.text.string, data.name);
  const [heading, ...body] = annotate(blocks, data.text, issues);
  // The title stands in the masthead, which has no margin, so its cards open the text instead.
  const opening = { text: markup``, isHeading: false, cards: heading?.cards ?? [] };
  return htmlDocument(
    `Review of ${title}`,
    markup`<header><p class="kicker">Referee report</p><h1>${heading?.text ?? title}</h1>${summary(data)}</header>
${contents(data, blocks)}
<main${issues.length > CROWDED ? markup` class="crowded"` : null}>
${passages([opening, ...body])}${unplaced(issues.filter(({ location }) => !location))}
</main>`,
  );
}

function unplaced(issues: readonly NumberedIssue[]): Content {
  if (issues.length === 0) return null;
  return markup`<section id="unplaced"><h2>Issues on earlier text</h2>
<p>These were filed on passages that this version no longer has.</p>
<div>${issues.map((issue) => issueCard(issue, null))}</div></section>`;
}
