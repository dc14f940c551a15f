/** The manuscript's typography. Blocks have margins only below, since margins do not collapse between passages. */
export const MANUSCRIPT_STYLE = `
/* KaTeX has a class of this name too. */
.passage > .text { font: 1.1rem/1.62 var(--serif); }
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
.text pre { padding: 0.8rem 1rem; border-radius: 4px; background: var(--wash); font-size: 0.85rem; line-height: 1.5; overflow-x: auto; }
.citation { color: var(--quiet); font-size: 0.88em; overflow-wrap: anywhere; }
.reference { color: inherit; font-style: italic; text-decoration-color: var(--quiet); }
.katex { font-size: 1.08em; }
.tex { font: 0.82em var(--mono); }
.display { display: block; margin: 0 0 1rem; padding: 0.4rem 0; overflow: auto hidden; }
.tex.display { padding: 0.7rem 1rem; border-radius: 4px; background: var(--wash); white-space: pre-wrap; }
.maths.display:has(mark) { display: flex; align-items: start; }
.maths.display > mark { flex: 1; padding-block: 0.4rem; }
/* KaTeX counts only some equations, so its numbers would not be the author's. A number given by a tag stays. */
.katex .eqn-num::before { content: none; }
.katex-display { margin: 0; }
p .display { margin-block: 0.4rem; }

.scroll { overflow-x: auto; }
.text table { width: 100%; border-collapse: collapse; border-block: 1.5px solid var(--ink); font: 0.8rem/1.4 var(--sans); font-variant-numeric: tabular-nums; }
.text :is(th, td) { padding: 0.4rem; text-align: left; vertical-align: top; }
.text th { border-bottom: 1px solid var(--ink); vertical-align: bottom; }
.text tr + tr td { border-top: 1px solid var(--rule); }
.text table .center { text-align: center; }
.text table .right { text-align: right; }
.caption { font: 0.85rem/1.55 var(--sans); }
.footnote { padding-left: 1rem; border-left: 1px solid var(--rule); color: var(--quiet); font-size: 0.85em; }
sup a { padding-inline: 0.1em; text-decoration: none; }
/* Most figures are drawn for white paper, and have no background of their own. */
img { max-width: 100%; border-radius: 4px; background: #fff; vertical-align: middle; }
.figure img { display: block; max-height: 40rem; margin: 0.4rem auto 0.7rem; object-fit: contain; }
.no-image { margin-right: 0.4em; padding: 0.1em 0.5em; border: 1px dashed var(--quiet); border-radius: 4px; color: var(--quiet); font: 0.78rem var(--sans); overflow-wrap: anywhere; }
.no-image::before { content: attr(aria-label); }
.figure .no-image { display: block; margin: 0 0 0.6rem; padding: 2rem 1rem; border-color: var(--rule); background: var(--wash); text-align: center; }
@media print {
  .text pre { white-space: pre-wrap; }
  .passage > .text { font-size: 1.08rem; line-height: 1.5; }
  tr, .figure, .display { break-inside: avoid; }
  .scroll { overflow: visible; }
  .text table { font-size: 0.68rem; }
  .text :is(th, td) { padding: 0.3rem 0.2rem; }
  .text td :is(a, code) { overflow-wrap: anywhere; }
}
`;
