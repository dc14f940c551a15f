/** The graph of links, and the lists of sources. */
export const LIBRARY_STYLE = `
.chart.plain { margin-bottom: 1.6rem; }
.chart.plain th { padding-left: 0; }
.chart.plain th::first-letter, .sources summary b { text-transform: capitalize; }
.graph { margin: 0; break-inside: avoid; }
.graph svg { display: block; width: 100%; max-width: 33rem; overflow: visible; font-size: 13px; }
.graph text { fill: var(--ink); dominant-baseline: central; }
.graph .name { font-family: var(--mono); text-anchor: end; }
.graph :is(.year, marker path) { fill: var(--quiet); }
.node circle { fill: var(--paper); stroke: var(--ink); stroke-width: 1.3; }
.node.included circle { fill: var(--ink); }
.node.excluded .name { fill: var(--quiet); text-decoration: line-through; }
.node:hover .name { font-weight: 700; }
.arc { fill: none; stroke: var(--line); stroke-width: 1.3; }
.arc.faded { opacity: 0.12; }
.draws { --line: var(--blue); }
.contradicts { --line: var(--red); --dash: dashed; stroke-dasharray: 6 4; }
.akin { --line: var(--quiet); --dash: dotted; stroke-dasharray: 1.5 3; }
.graph figcaption { margin-top: 0.8rem; color: var(--quiet); font-size: 0.78rem; line-height: 1.7; }
.stroke { display: inline-block; margin-right: 0.9rem; }
.stroke::before { content: ''; display: inline-block; width: 1.5rem; margin-right: 0.4rem; border-top: 2px var(--dash, solid) var(--line); vertical-align: middle; }

.source-search { display: flex; align-items: center; gap: 0.8rem; margin-top: 1.8rem; color: var(--quiet); font-size: 0.82rem; }
.source-search input { flex: 0 1 20rem; min-width: 0; color: var(--ink); }
.sources { margin-top: 1rem; font-size: 0.88rem; }
.sources summary { padding-block: 0.4rem; break-after: avoid; }
.sources ul { margin: 0; padding: 0; list-style: none; }
.sources li { padding: 0.45rem 0; border-top: 1px solid var(--rule); overflow-wrap: anywhere; break-inside: avoid; }
.sources li:target { background: rgb(240 180 30 / 0.18); }
.sources :is(code, small) { display: block; color: var(--quiet); font-size: 0.78rem; }
@media (min-width: 40rem), print {
  .sources li { display: grid; grid-template-columns: 14rem 1fr; gap: 1rem; align-items: baseline; }
}
@media screen {
  .sources.long ul { content-visibility: auto; contain-intrinsic-size: auto 220rem; }
}
`;
