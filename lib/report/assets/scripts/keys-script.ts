/** The keys that the help lists, and the buttons that do the same. */
export const KEYS_SCRIPT = String.raw`
const help = byId('help');

function stepIssue(step) {
  const shown = cards.filter(({ hidden }) => !hidden);
  // With none selected, start from what is on the screen.
  const ahead = selected ? -1 : shown.findIndex((card) => card.getBoundingClientRect().top >= 0);
  const index = selected ? shown.indexOf(selected) + step : Math.max(ahead, 0) - (step < 0 ? 1 : 0);
  const card = shown.at(index % shown.length);
  if (!card) return;
  select(card);
  visit(card);
}

function crossOver() {
  const pin = selected && pinOf(selected);
  if (pin) visit(document.activeElement === pin ? selected : pin);
}

function goTo(id) {
  select(null);
  if (byId(id)) visit(byId(id), 'start');
}

const ACTIONS = new Map(Object.entries({
  j: () => stepIssue(1),
  k: () => stepIssue(-1),
  t: crossOver,
  h: () => selected?.querySelector('details').toggleAttribute('open'),
  '/': () => {
    search.focus();
    search.select();
  },
  f: () => {
    showFacets(true);
    facets[0].focus();
  },
  c: clearFilters,
  o: () => goTo('overview'),
  m: () => goTo('manuscript'),
  l: () => goTo('library'),
  '?': () => help.showModal(),
}));

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || help.open) return;
  if (target === search && key === 'Enter') {
    event.preventDefault();
    (matches.length > 0 ? stepMatch : stepIssue)(event.shiftKey ? -1 : 1);
  } else if (target.matches('input, select')) {
    if (key !== 'Escape') return;
    // The search stays, so that j and k can go through what it found.
    event.preventDefault();
    target.blur();
  } else if (key === 'Escape') select(null);
  else if (ACTIONS.has(key) && byId('use-keys').checked) {
    event.preventDefault();
    ACTIONS.get(key)();
  }
});
document.addEventListener('focusin', ({ target }) => target.closest('.card') && select(target.closest('.card')));
byId('next').addEventListener('click', ACTIONS.get('j'));
byId('previous').addEventListener('click', ACTIONS.get('k'));
byId('show-help').addEventListener('click', ACTIONS.get('?'));
byId('close-help').addEventListener('click', () => help.close());
`;
