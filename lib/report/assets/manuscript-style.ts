/** The manuscript's typography. Blocks have margins only below, since margins do not collapse between passages. */
export const MANUSCRIPT_STYLE = `
.text { font: 1.125rem/1.62 var(--serif); }
.text :is(p, ul, ol, blockquote, pre, .scroll) { margin: 0 0 1rem; }
.text li > :is(ul, ol) { margin-bottom: 0; }
.text :is(ul, ol) { padding-left: 1.6rem; }
.text :is(h2, h3, h4, h5, h6) { margin: 0 0 0.55rem; padding-top: 0.7rem; font-size: 1em; line-height: 1.25; break-after: avoid; }
.text h2 { padding-top: 1.2rem; font-size: 1.45em; }
.text h3 { font-size: 1.2em; }
.text :is(h5, h6) { font-style: italic; font-weight: 400; }
.text blockquote { padding-left: 1rem; border-left: 2px solid var(--rule); color: var(--quiet); }
.text hr { margin: 1rem 30% 2rem; border: 0; border-top: 1px solid var(--rule); }
.text :is(sup, sub) { line-height: 0; }
.text code { padding: 0.1em 0.25em; border-radius: 3px; background: var(--wash); font-size: 0.8em; }
.text pre { padding: 0.8rem 1rem; border-radius: 4px; background: var(--wash); font-size: 0.85rem; line-height: 1.5; white-space: pre-wrap; }
.citation { color: var(--quiet); font-size: 0.88em; }
.maths { font: 0.95em 'Latin Modern Math', 'STIX Two Math', 'Cambria Math', var(--serif); font-style: italic; }
.maths.display { display: block; margin: 0 0 1rem; padding: 0.6rem 1rem; background: var(--wash); text-align: center; }
p .maths.display { margin-block: 0.5rem; }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; border-block: 1.5px solid var(--ink); font: 0.8rem/1.4 var(--sans); font-variant-numeric: tabular-nums; }
th, td { padding: 0.4rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid var(--ink); vertical-align: bottom; }
tr + tr td { border-top: 1px solid var(--rule); }
.center { text-align: center; }
.right { text-align: right; }
.caption { font: 0.875rem/1.55 var(--sans); }
.image::before { content: 'Image'; margin-right: 0.4em; padding: 0.1em 0.5em; border: 1px dashed var(--quiet); border-radius: 4px; color: var(--quiet); font: 0.75rem var(--sans); }
.figure > .image::before {
  content: 'Figure not included: ' attr(data-source); display: block; margin: 0 0 0.6rem; padding: 2rem 1rem;
  border-color: var(--rule); background: var(--wash); text-align: center;
}
@media print {
  tr, .figure, .maths.display { break-inside: avoid; }
  .scroll { overflow: visible; }
}
`;
