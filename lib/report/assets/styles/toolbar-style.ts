/** The bar that stays in view, its controls, and the help. On a phone only the search row stays, and the filters fold. */
export const TOOLBAR_STYLE = `
.toolbar { position: sticky; z-index: 2; top: 0; border-bottom: 1px solid var(--rule); background: var(--paper); font-size: 0.82rem; }
.toolbar > div { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; padding-block: 0 0.55rem; }
.toolbar nav { display: flex; gap: 1.1rem; font-weight: 600; }
.toolbar nav a { padding-block: 0.75rem; color: inherit; text-decoration: none; }
.toolbar nav a:hover { text-decoration: underline; }
button, select, input[type='search'] {
  height: 2rem; padding: 0 0.6rem; border: 1px solid color-mix(in srgb, var(--quiet) 45%, transparent); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
button { min-width: 2rem; cursor: pointer; white-space: nowrap; }
button:hover { background: var(--wash); }
::placeholder { color: var(--quiet); }
select { min-width: 0; padding-inline: 0.35rem; text-overflow: ellipsis; }
select.chosen, #filters:has(.chosen) #show-facets { border-color: var(--link); color: var(--link); font-weight: 600; }
kbd { padding: 0.05em 0.4em; border: 1px solid var(--rule); border-radius: 4px; background: var(--wash); font-size: 0.9em; }
.buttons, .steps { display: flex; align-items: center; gap: 0.35rem; }
.buttons button { border-color: transparent; background: none; color: var(--quiet); }
.buttons { margin-right: -0.6rem; }
#filters { display: flex; flex: 100%; flex-wrap: wrap; align-items: center; gap: 0.4rem; }
#search { flex: 1 1 6rem; min-width: 0; }
#facets { display: flex; gap: 0.4rem; }
#shown { margin-inline: 0.3rem; color: var(--quiet); font-variant-numeric: tabular-nums; white-space: nowrap; }
::highlight(match) { background: #ffe066; color: #000; }
::highlight(current-match) { background: #ff9a3c; color: #000; }

dialog { width: min(26rem, 100% - 2rem); padding: 1.4rem; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); color: inherit; font-size: 0.88rem; }
dialog::backdrop { background: rgb(0 0 0 / 0.4); }
dialog dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.55rem 1rem; margin: 0 0 1.3rem; }
dialog dd { margin: 0; }
dialog > div { display: flex; align-items: center; justify-content: space-between; }

@media (min-width: 60rem) {
  #show-facets { display: none; }
  #search { flex: 0 1 15rem; }
  #facets { flex: 0 1 32rem; }
  select { flex: 1; width: 0; }
  #filters { flex-wrap: nowrap; }
  .steps { margin-left: auto; }
}
@media not all and (min-width: 60rem) {
  .toolbar { top: -2.3rem; }
  #filters :is(button, select, input) { height: 2.4rem; min-width: 2.4rem; }
  /* Any smaller, and a phone zooms in on the field. */
  input[type='search'], select { font-size: 1rem; }
  #facets { display: none; order: 1; flex: 100%; grid-template-columns: 1fr 1fr; }
  [aria-expanded='true'] + #facets { display: grid; }
  .steps { display: contents; }
  #shown { order: 2; flex: 1 1 70%; margin: 0; }
  #clear { order: 3; }
  #shown:has(+ [hidden]) { position: absolute; clip-path: inset(50%); }
}
`;
