/** Highlights, pins and cards. Each takes its colour, `--tone`, from the issue's state, which also has a sign. */
export const ISSUE_STYLE = `
[data-state] { --tone: var(--grey); --tint: 140 140 140; --sign: '×'; }
[data-state='confirmed'] { --tone: var(--red); --tint: 240 90 75; --sign: '◆'; }
[data-state='open'] { --tone: var(--amber); --tint: 240 180 30; --sign: '●'; }
[data-state='draft'] { --tone: var(--blue); --tint: 90 150 240; --sign: '○'; }
[data-state='resolved'] { --tone: var(--green); --tint: 70 185 115; --sign: '✓'; }
[data-state='wontfix'] { --tone: var(--grey); --tint: 160 130 200; --sign: '–'; }
.state::before, .bar[data-state]::before { content: var(--sign); margin-right: 0.3em; }
@supports (content: '' / '') {
  .state::before, .bar[data-state]::before { content: var(--sign) / ''; }
  .diff :is(del, ins)::before { content: '' / var(--said); }
  .diff :is(del, ins)::after { content: '' / ', end of change, '; }
}

mark { padding-block: 0.08em; background: rgb(var(--tint) / 0.2); color: inherit; cursor: pointer; }
mark.shade-0 { background: none; cursor: auto; }
mark.shade-2 { background: rgb(var(--tint) / 0.32); box-shadow: 0 1px var(--tone); }
mark.shade-3 { background: rgb(var(--tint) / 0.4); box-shadow: 0 2px var(--tone); }
.pin, .number { border-radius: 1rem; background: var(--tone); color: var(--paper); font: 700 0.68rem/1 var(--sans); }
.pin { margin-inline: 0.15em; padding: 0.08em 0.42em; vertical-align: 0.45em; text-decoration: none; white-space: nowrap; }
.pin::after { content: attr(data-issue); }
.pin + .pin { display: inline-block; padding-block: 0.17em; }
.pin.alone::before { content: '\\2038\\a0'; }
.number { flex: none; min-width: 1.3rem; padding: 0.31rem 0.35rem; text-align: center; }
.state { padding: 0.05rem 0.55rem; border-radius: 1rem; background: rgb(var(--tint) / 0.14); color: var(--tone); font-weight: 600; }

.card {
  position: relative; margin-bottom: 0.8rem; padding: 0.75rem 0.9rem 0.6rem; border: 1px solid var(--rule); border-radius: 8px;
  background: var(--card); font: 0.85rem/1.45 var(--sans); overflow-wrap: anywhere; break-inside: avoid;
}
.card header, .card footer { display: flex; flex-wrap: wrap; align-items: center; gap: 0.1rem 0.45rem; font-size: 0.75rem; }
.card footer { justify-content: end; color: var(--quiet); font-size: 0.72rem; }
.card details { margin-top: 0.5rem; font-size: 0.78rem; }
.card summary { position: relative; width: fit-content; color: var(--quiet); font-size: 0.72rem; }
.card details:not([open]) + footer { margin: -1.05rem 0 0 6rem; }
.card h3 { margin: 0.5rem 0 0.3rem; font-size: 0.93rem; line-height: 1.3; }
.card .katex { font-size: 1.12em; }
.card blockquote { margin: 0.4rem 0; padding-left: 0.6rem; border-left: 2px solid rgb(var(--tint) / 0.6); font: italic 0.9rem/1.35 var(--serif); }
.quote, .severity, .label { color: var(--quiet); }
.severity.major { color: var(--ink); font-weight: 700; }
.place { margin-left: auto; }
.prose { margin: 0.3rem 0; overflow: auto hidden; white-space: pre-wrap; }
.fields, .change { margin: 0.5rem 0; padding: 0.45rem 0.6rem; border-radius: 5px; background: var(--wash); }
.fields { font-size: 0.75rem; list-style: none; white-space: pre-wrap; }
.label { margin: 0.3rem 0 0; font-size: 0.72rem; }
.change .label { margin: 0 0 0.2rem; font-weight: 600; }
.diff { margin: 0; font: 0.88rem/1.45 var(--serif); }
del { --said: ' removed: '; color: var(--red); text-decoration-thickness: 1px; }
ins { --said: ' added: '; background: rgb(70 185 115 / 0.18); text-decoration: underline 1px var(--green); text-underline-offset: 0.2em; }
.history { margin: 0.4rem 0 0.3rem 0.2rem; padding: 0 0 0 0.75rem; border-left: 1px solid var(--rule); list-style: none; }
.history > li + li { margin-top: 0.45rem; }
.history b { font-weight: 600; }
.history .prose { margin: 0.1rem 0; }
.history .by { display: inline-block; font-size: 0.72rem; }
.evidence { margin: 0.3rem 0; }
.evidence figcaption { color: var(--quiet); }

/* Beside its highlight, a card need not repeat the words, except to a screen reader. */
@media (min-width: 60rem), print {
  .card[data-first] .quote { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
}
@media screen {
  mark.selected { background: rgb(var(--tint) / 0.42); box-shadow: 0 2px var(--tone); }
  .pin.selected { outline: 2px solid var(--ink); }
  .card.selected, .card:target { border-color: var(--tone); }
  .card.selected { outline: 3px solid rgb(var(--tint) / 0.35); outline-offset: 0; }
  .card:focus-visible { outline: 2px solid var(--tone); }
  .crowded .card { content-visibility: auto; contain-intrinsic-size: auto 10rem; }
  .crowded .passage { content-visibility: auto; contain-intrinsic-size: auto 50rem; margin-inline: -4px; padding-inline: 4px; }
}
@media print {
  .pin { color: #fff; }
  .card details:not([open]), .card summary { display: none; }
  .card details:not([open]) + footer { margin: 0; }
}
@media (forced-colors: active) {
  .bar, .pin, .number, .state { border: 1px solid; }
  mark.shade-0 { background: none; color: CanvasText; forced-color-adjust: none; }
}
`;
