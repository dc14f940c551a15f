/** Lights up an issue's card and text together, and switches the colours. The links between them work without it. */
export const PAGE_SCRIPT = String.raw`
const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const cards = all('.card');
const pinOf = (card) => byId(card.id.replace('issue', 'pin'));
const marks = [];
for (const mark of all('mark')) marks[mark.id.slice('mark-'.length)] = mark;
const marksOf = ({ dataset: { first, last } }) => (first ? marks.slice(first, Number(last) + 1).flat() : []);
let selected = null;
let lit = [];

function select(card) {
  for (const element of lit) element.classList.remove('selected');
  selected = card;
  lit = card ? [card, pinOf(card), ...marksOf(card)].filter(Boolean) : [];
  for (const element of lit) element.classList.add('selected');
}

function visit(element, block = 'center') {
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? 'start' : block });
}

document.addEventListener('click', ({ target }) => {
  if (target.closest('.toolbar, dialog')) return;
  const highlight = target.closest('[data-issue]');
  const card = highlight ? byId('issue-' + highlight.dataset.issue) : target.closest('.card');
  select(card);
  // Someone who is selecting words to copy does not want the page to move.
  if (highlight && !target.closest('a') && getSelection().isCollapsed) visit(card, 'nearest');
});

function selectTarget() {
  const card = byId(location.hash.slice(1))?.closest('.card');
  if (card) select(card);
}

addEventListener('hashchange', selectTarget);
selectTarget();

const theme = byId('theme');
theme.setAttribute('aria-pressed', matchMedia('(prefers-color-scheme: dark)').matches);
theme.addEventListener('click', () => {
  const isDark = theme.getAttribute('aria-pressed') !== 'true';
  theme.setAttribute('aria-pressed', isDark);
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
});

for (const control of all('[data-scripted]')) control.hidden = false;
`;
