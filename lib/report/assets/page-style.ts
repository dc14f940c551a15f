/** Colours, the masthead, the contents, and the two columns. */
export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --serif: Charter, 'Bitstream Charter', 'Iowan Old Style', 'Sitka Text', Cambria, Georgia, 'Liberation Serif', serif;
  --sans: system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  --paper: #fcfbf8; --card: #fff; --wash: #f2f0ea; --rule: #dedad0; --ink: #22211f; --quiet: #68645c; --link: #24568f;
  --red: #b3322a; --amber: #956000; --blue: #3767a8; --green: #2c7547; --grey: #6b6b6b;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #18191b; --card: #212327; --wash: #26282c; --rule: #3a3d42; --ink: #e4e2dd; --quiet: #a5a39d; --link: #92bbee;
    --red: #f58d83; --amber: #e6b450; --blue: #8db4ee; --green: #79c796; --grey: #a5a5a5;
  }
}
* { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; scroll-padding: 20vh 0 2rem; }
body {
  max-width: 44rem; margin: 0 auto; padding: 2rem 1.1rem 5rem;
  background: var(--paper); color: var(--ink); font: 1rem/1.5 var(--sans); overflow-wrap: break-word;
}
a { color: var(--link); text-decoration-thickness: 1px; text-underline-offset: 0.15em; }
code, pre { font-family: var(--mono); }
time { white-space: nowrap; }

.kicker, nav h2 {
  margin: 0 0 0.7rem; color: var(--quiet);
  font: 600 0.75rem var(--sans); letter-spacing: 0.1em; text-transform: uppercase;
}
h1 { margin: 0 0 0.8rem; font: 600 clamp(1.7rem, 5vw, 2.4rem)/1.18 var(--serif); text-wrap: balance; }
.version { margin: 0 0 1rem; color: var(--quiet); font-size: 0.85rem; }
.counts { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem; margin: 0; padding: 0; list-style: none; }
.counts li:first-child { margin-right: 0.4rem; font-weight: 600; }
.counts .state { padding: 0.15rem 0.7rem; font-size: 0.85rem; }

nav { margin: 1.8rem 0 2.2rem; padding: 1.2rem 0; border-block: 1px solid var(--rule); font-size: 0.875rem; }
nav ol { columns: 17rem; column-gap: 3rem; margin: 0; padding: 0; list-style: none; }
nav li { padding-block: 0.15rem; break-inside: avoid; }
nav a { color: inherit; text-decoration: none; }
nav a:hover { text-decoration: underline; }
.indent-0 { font-weight: 600; }
.indent-1 { padding-left: 1rem; }
.indent-2 { padding-left: 2rem; }
.indent-3 { padding-left: 3rem; }
.count { margin-left: 0.25rem; padding: 0.05rem 0.45rem; border-radius: 1rem; background: var(--rule); font: 600 0.7rem var(--sans); }

#unplaced { margin-top: 3rem; border-top: 1px solid var(--rule); }
#unplaced h2 { margin: 1.5rem 0 0.3rem; font: 600 1.5rem var(--serif); }
#unplaced > p { margin: 0 0 1.2rem; color: var(--quiet); }
#unplaced > div { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 0 1rem; align-items: start; }
.margin { padding-bottom: 0.6rem; }

@media screen and (min-width: 60rem) {
  body { max-width: 73rem; padding: 3.5rem 2rem 6rem; }
  .passage { display: grid; grid-template: auto 1fr / minmax(0, 5fr) minmax(0, 3fr); column-gap: 3rem; }
  .passage > .text { grid-column: 1; }
  .margin { grid-area: 1 / 2 / 3; }
}
@page { margin: 2cm; }
@media print {
  :root { --paper: #fff; font-size: 13px; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  body { max-width: none; padding: 0; }
  .margin { margin-left: 2.5rem; }
}
`;
