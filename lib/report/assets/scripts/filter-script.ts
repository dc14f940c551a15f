/** Hides the issues that the search and the filters rule out, with their pins and highlights. */
export const FILTER_SCRIPT = String.raw`
const DEEPEST_SHADE = 3;
const form = byId('filters');
const search = byId('search');
const facets = all('select', form);
const cardTexts = new Map();

function textOf(card) {
  if (!cardTexts.has(card)) cardTexts.set(card, fold(card.textContent));
  return cardTexts.get(card);
}

function fits(card, { name, value }) {
  const [wanted, own] = [value.slice(1), card.dataset[name]];
  if (name === 'state') return wanted.split(' ').includes(own);
  return name === 'section' ? own.split(' ').includes(wanted) : own === wanted;
}

// A stretch of text belongs to the innermost of the issues still shown, and is plain if there is none.
function repaint(shown) {
  const [owners, depths] = [[], []];
  const inOrder = shown.filter(({ dataset }) => dataset.first)
    .map((card) => ({ card, first: Number(card.dataset.first), last: Number(card.dataset.last) }))
    .sort((a, b) => a.first - b.first || b.last - a.last);
  for (const { card, first, last } of inOrder) {
    for (let index = first; index <= last; index++) {
      owners[index] = card;
      depths[index] = (depths[index] ?? 0) + 1;
    }
  }
  marks.forEach((mark, index) => {
    const owner = owners[index];
    const shade = 'shade-' + Math.min(depths[index] ?? 0, DEEPEST_SHADE);
    const number = owner?.id.slice('issue-'.length);
    if (mark.classList[0] !== shade) mark.classList.replace(mark.classList[0], shade);
    if (mark.dataset.issue === number) return;
    if (owner) Object.assign(mark.dataset, { issue: number, state: owner.dataset.state });
    else delete mark.dataset.issue;
  });
}

function describeShown(count, isFiltered) {
  const issues = (isFiltered ? count + ' of ' : '') + cards.length + (cards.length === 1 ? ' issue' : ' issues');
  const more = matches.length === MOST_MATCHES ? '+' : '';
  byId('shown').value = issues + (matches.length > 0 ? ' · ' + matches.length + more + ' in the text' : '');
  byId('print-note').textContent = count < cards.length ? 'Filtered: this copy shows ' + issues + '.' : '';
  byId('clear').hidden = !isFiltered;
}

function applyFilters() {
  const words = wordsOf(search.value);
  const chosen = facets.filter(({ value }) => value).map(({ name, value }) => ({ name, value }));
  const shown = cards.filter((card) => {
    const isShown = chosen.every((facet) => fits(card, facet)) && words.every((word) => textOf(card).includes(word));
    if (card.hidden === isShown) for (const element of [card, pinOf(card)]) if (element) element.hidden = !isShown;
    return isShown;
  });
  for (const facet of facets) facet.classList.toggle('chosen', facet.value !== '');
  if (selected?.hidden) select(null);
  repaint(shown);
  findInText(search.value);
  describeShown(shown.length, words.length + chosen.length > 0);
}

function clearFilters() {
  for (const control of [search, ...facets]) control.value = '';
  applyFilters();
}

function showFacets(isShown) {
  byId('show-facets').setAttribute('aria-expanded', isShown);
}

form.addEventListener('input', applyFilters);
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('reset', () => {
  clearFilters();
  search.focus();
});
byId('show-facets').addEventListener('click', ({ target }) => showFacets(target.getAttribute('aria-expanded') !== 'true'));
// A link to an issue has to lead there, whatever is filtered out.
document.addEventListener('click', ({ target }) => {
  if (byId(target.closest('a[href^="#issue-"]')?.hash.slice(1))?.hidden) clearFilters();
}, true);
// After a reload, a browser may put back what the controls held.
addEventListener('pageshow', () => [search, ...facets].some(({ value }) => value) && applyFilters());
describeShown(cards.length, false);
`;
