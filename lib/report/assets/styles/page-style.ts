const DARK = `
  color-scheme: dark;
  --paper: #17181a; --card: #202225; --wash: #26282c; --rule: #383b40; --ink: #e4e2dd; --quiet: #a8a6a0; --link: #92bbee;
  --red: #f58d83; --amber: #e6b450; --blue: #8db4ee; --green: #79c796; --grey: #ababab;
`;

/** Colours, the masthead, and the two columns. Paper is always light. */
export const PAGE_STYLE = `
:root {
  color-scheme: light;
  --serif: Charter, 'Bitstream Charter', 'Iowan Old Style', 'Sitka Text', Cambria, P052, Georgia, 'Liberation Serif', serif;
  --sans: -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Noto Sans', 'Liberation Sans', sans-serif;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  --paper: #fcfbf8; --card: #fff; --wash: #f3f1eb; --rule: #e0dcd2; --ink: #22211f; --quiet: #66625a; --link: #24568f;
  --red: #ab2e26; --amber: #855500; --blue: #2f5e9e; --green: #266b3f; --grey: #616161;
  --columns: minmax(0, 8fr) minmax(0, 5fr); --gutter: 3.5rem; --edge: 1.1rem; --measure: 44rem;
}
@media screen { :root[data-theme='dark'] {${DARK}} }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme='light']) {${DARK}} }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { -webkit-text-size-adjust: 100%; scroll-padding: 8rem 0 2rem; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 1rem/1.5 var(--sans); overflow-wrap: break-word; }
.toolbar > div, .masthead, main { max-width: var(--measure); margin: 0 auto; padding-inline: var(--edge); }
main { padding-bottom: 6rem; }
a { color: var(--link); text-decoration-thickness: 1px; text-underline-offset: 0.15em; }
code, pre, kbd { font-family: var(--mono); }
time { white-space: nowrap; }
summary { cursor: pointer; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
section:focus-visible { outline: 0; }
.unseen, .skip:not(:focus) { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
.skip:focus { position: fixed; z-index: 3; inset: 0.5rem auto auto 0.5rem; padding: 0.5rem 1rem; background: var(--card); }
.by, .aside { color: var(--quiet); }

.masthead { padding-block: 2rem 1.8rem; }
.kicker { margin: 0 0 0.8rem; color: var(--quiet); font: 600 0.72rem var(--sans); letter-spacing: 0.1em; text-transform: uppercase; }
h1 { margin: 0 0 0.7rem; font: 600 clamp(1.65rem, 5vw, 2.3rem)/1.18 var(--serif); letter-spacing: -0.01em; text-wrap: balance; }
.version { margin: 0 0 1.1rem; color: var(--quiet); font-size: 0.85rem; }
.counts { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem; margin: 0; padding: 0; list-style: none; }
.counts li:first-child { margin-right: 0.4rem; font-weight: 600; }
.counts .state { padding: 0.15rem 0.7rem; font-size: 0.85rem; }
#print-note { display: none; }

.columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2rem var(--gutter); }
.part { margin-top: 3rem; border-top: 1px solid var(--rule); }
.part > h2 { margin: 2rem 0 0.2rem; font: 600 1.6rem var(--serif); break-after: avoid; }
.part > p { margin: 0 0 1.6rem; color: var(--quiet); font-size: 0.9rem; break-after: avoid; }
#unplaced > div { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 0 1rem; align-items: start; }

@media screen and (min-width: 60rem) {
  :root { --edge: 2rem; --measure: 73rem; }
  .masthead { padding-top: 3rem; }
}
@media (min-width: 60rem), print {
  .columns { grid-template-columns: var(--columns); }
  .passage { display: grid; grid-template: auto 1fr / var(--columns); column-gap: var(--gutter); }
  .passage > .text { grid-column: 1; }
  .margin { grid-area: 1 / 2 / 3; }
}
@page { margin: 18mm 16mm; @bottom-center { content: counter(page); color: #666; font: 9pt sans-serif; } }
@media print {
  :root {
    --paper: #fff; --edge: 0; --gutter: 1.8rem; --measure: none;
    font-size: 12px; print-color-adjust: exact; -webkit-print-color-adjust: exact;
  }
  .toolbar, .skip, dialog, [data-scripted] { display: none !important; }
  .masthead, main { padding-block: 0 1.5rem; }
  #print-note:not(:empty) { display: block; margin-bottom: 0; font-weight: 600; }
  a { color: inherit; text-decoration: none; }
}
`;
