/** Lights up an issue's card and text together. The links between them work without it. */
export const PAGE_SCRIPT = `
let lit = [];

function select(card) {
  for (const element of lit) element.classList.remove('selected');
  lit = [];
  if (!card) return;
  const { first, last } = card.dataset;
  lit.push(card, document.getElementById(card.id.replace('issue', 'pin')));
  for (let index = Number(first); index <= Number(last); index++) lit.push(document.getElementById('mark-' + index));
  lit = lit.filter(Boolean);
  for (const element of lit) element.classList.add('selected');
}

document.addEventListener('click', ({ target }) => {
  const highlight = target.closest('[data-issue]');
  const card = highlight ? document.getElementById('issue-' + highlight.dataset.issue) : target.closest('.card');
  select(card);
  // Someone who is selecting words to copy does not want the page to move.
  if (highlight && !target.closest('a') && getSelection().isCollapsed) card.scrollIntoView({ block: 'nearest' });
});

function selectTarget() {
  const card = document.getElementById(location.hash.slice(1))?.closest('.card');
  if (card) select(card);
}

addEventListener('hashchange', selectTarget);
selectTarget();
`;
