/** Highlights, pins and cards. Each takes its colour, `--tone`, from the issue's state. */
export const ISSUE_STYLE = `
[data-state] { --tone: var(--grey); --tint: 140 140 140; }
[data-state='confirmed'] { --tone: var(--red); --tint: 240 90 75; }
[data-state='open'] { --tone: var(--amber); --tint: 240 180 30; }
[data-state='draft'] { --tone: var(--blue); --tint: 90 150 240; }
[data-state='resolved'] { --tone: var(--green); --tint: 70 185 115; }

mark { padding-block: 0.08em; background: rgb(var(--tint) / 0.2); color: inherit; cursor: pointer; }
mark.shade-2 { background: rgb(var(--tint) / 0.34); box-shadow: 0 1px var(--tone); }
mark.shade-3 { background: rgb(var(--tint) / 0.44); box-shadow: 0 2px var(--tone); }
mark.selected { background: rgb(var(--tint) / 0.44); box-shadow: 0 2px var(--ink); }
.pin, .number { border-radius: 1rem; background: var(--tone); color: var(--paper); font: 700 0.68rem/1 var(--sans); }
.pin { margin-inline: 0.15em; padding: 0.08em 0.42em; vertical-align: 0.45em; text-decoration: none; }
.pin::after { content: attr(data-issue); }
.pin + .pin { display: inline-block; padding-block: 0.17em; }
.pin.alone::before { content: '\\2038\\a0'; }
.pin.selected { outline: 2px solid var(--ink); }
.number { min-width: 1.3rem; padding: 0.31rem 0.35rem; text-align: center; }
.state { padding: 0.05rem 0.55rem; border-radius: 1rem; background: rgb(var(--tint) / 0.14); color: var(--tone); font-weight: 600; }

.card {
  margin-bottom: 0.7rem; padding: 0.75rem 0.9rem 0.6rem; border: 1px solid var(--rule); border-radius: 6px;
  background: var(--card); font: 0.85rem/1.45 var(--sans); overflow-wrap: anywhere; break-inside: avoid;
}
.card.selected, .card:target { border-color: var(--tone); }
.card.selected { box-shadow: 0 0 0 2px rgb(var(--tint) / 0.45); }
.card header, .card footer { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4rem; font-size: 0.75rem; }
.card footer { justify-content: space-between; margin-top: 0.45rem; color: var(--quiet); font-size: 0.7rem; }
.card h3 { margin: 0.45rem 0 0.35rem; font-size: 0.95rem; line-height: 1.3; }
.card blockquote { margin: 0.4rem 0; padding-left: 0.6rem; border-left: 2px solid rgb(var(--tint) / 0.6); color: var(--quiet); font: italic 0.9rem/1.35 var(--serif); }
.severity { color: var(--quiet); }
.severity:is([data-severity='major'], [data-severity='critical']) { color: var(--ink); font-weight: 700; }
.place { margin-left: auto; }
.prose { margin: 0.35rem 0; white-space: pre-wrap; }
.fields { margin: 0.3rem 0; padding: 0.3rem 0.5rem; border-radius: 4px; background: var(--wash); font-size: 0.75rem; list-style: none; white-space: pre-wrap; }
.history { margin: 0.6rem 0 0; padding: 0.45rem 0 0; border-top: 1px solid var(--rule); font-size: 0.75rem; list-style: none; }
.history > li + li { margin-top: 0.35rem; }
.history b { font-weight: 600; }
.history .prose { margin: 0.1rem 0; }
.by { display: inline-block; color: var(--quiet); }
@media screen {
  .crowded .card { content-visibility: auto; contain-intrinsic-size: auto 14rem; }
}
`;
