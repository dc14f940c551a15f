const WIDTHS = Array.from({ length: 100 }, (_, index) => `.w${index + 1}{flex-basis:${index + 1}%}`).join('');

/** The charts, and the list of what to address first. */
export const OVERVIEW_STYLE = `
#overview { margin-bottom: 2.2rem; padding-block: 1.7rem 2rem; border-block: 1px solid var(--rule); }
#overview:empty { padding: 0; border-top: 0; }
.chart { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 0.85rem; line-height: 1.3; }
.chart :is(th, td) { height: 1.6rem; padding-block: 0.12rem; }
.chart th { width: 46%; padding-right: 1rem; font-weight: 400; text-align: left; }
.chart td { padding-inline: 0; }
.chart tr { break-inside: avoid; }
.chart a, .agenda a { color: inherit; text-decoration: none; }
.chart a:hover, .agenda a:hover { text-decoration: underline; }
.chart .indent-0 { font-weight: 600; }
.indent-1 { padding-left: 0.9rem; }
.indent-2 { padding-left: 1.8rem; }
.indent-3 { padding-left: 2.7rem; }
.bars { display: flex; gap: 2px; min-height: 1.2rem; background: linear-gradient(var(--rule), var(--rule)) center / 100% 1px no-repeat; }
.bar {
  --fill: rgb(var(--tint, 140 140 140) / 0.3);
  position: relative; padding: 0 0.35rem; border-radius: 3px; background: linear-gradient(var(--fill), var(--fill)) var(--paper);
  font: 600 0.72rem/1.2rem var(--sans); font-variant-numeric: tabular-nums; white-space: nowrap;
}
.bar[data-state]::before { color: var(--tone); }
${WIDTHS}
.agenda { margin: 0; padding: 0; font-size: 0.88rem; line-height: 1.35; list-style: none; }
.agenda li { display: flex; align-items: baseline; gap: 0.6rem; padding-block: 0.33rem; overflow-wrap: anywhere; }
.agenda .by { display: inline-block; font-size: 0.75rem; }
.aside { margin: 0.5rem 0 0; font-size: 0.8rem; }
@media print {
  .bars { background: none; }
}
@media (max-width: 30rem) {
  .bars { overflow-x: auto; }
  .bar { padding-inline: 0.2rem; }
}
`;
