/** Searches the sources, unfolds the one that a link leads to, and picks out a source's arcs in the graph. */
export const LIBRARY_SCRIPT = String.raw`
const sourceSearch = byId('source-search');
let sourceGroups;

function filterSources() {
  sourceGroups ??= all('.sources').map((group) => ({
    group,
    wasOpen: group.open,
    batches: all('ul', group).map((list) => ({ list, rows: [...list.children].map((row) => ({ row, text: fold(row.textContent) })) })),
  }));
  const words = wordsOf(sourceSearch.value);
  const show = (element, count) => {
    if (element.hidden !== !count) element.hidden = !count;
    return count;
  };
  const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);
  const found = sum(sourceGroups, ({ group, wasOpen, batches }) => {
    const count = sum(batches, ({ list, rows }) =>
      show(list, sum(rows, ({ row, text }) => show(row, Number(words.every((word) => text.includes(word)))))));
    group.open = words.length > 0 || wasOpen;
    group.querySelector('summary .by').textContent = count;
    return show(group, count);
  });
  byId('sources-shown').value = words.length > 0 ? found + ' found' : '';
}

sourceSearch?.addEventListener('input', filterSources);

document.addEventListener('click', ({ target }) => {
  const row = byId(target.closest('a[href^="#"]')?.getAttribute('href').slice(1));
  if (!row?.closest('.sources')) return;
  if (row.hidden) {
    sourceSearch.value = '';
    filterSources();
  }
  row.closest('.sources').open = true;
});

const graph = document.querySelector('.graph svg');
for (const type of ['pointerover', 'pointerleave', 'focusin', 'focusout']) {
  graph?.addEventListener(type, ({ target }) => {
    const id = type !== 'focusout' && target.closest('.node')?.getAttribute('href').slice(1);
    for (const arc of all('.arc', graph)) arc.classList.toggle('faded', Boolean(id) && !arc.dataset.ends.includes(id));
  });
}
`;
