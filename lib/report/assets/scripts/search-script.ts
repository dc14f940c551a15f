/** Finds a phrase in the manuscript, across highlights and emphasis, without changing its markup. */
export const SEARCH_SCRIPT = String.raw`
const MOST_MATCHES = 500;
const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const wordsOf = (query) => fold(query).split(/\s+/).filter(Boolean);
let manuscript;
let matches = [];
let matchIndex = -1;

function readManuscript() {
  const read = { text: '', nodes: [] };
  for (const block of all('.block')) {
    const walker = document.createTreeWalker(block, NodeFilter.SHOW_ALL, (node) =>
      node.classList?.contains('katex') ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (node.nodeType !== Node.TEXT_NODE) continue;
      read.nodes.push({ node, start: read.text.length });
      // Character by character, so that offsets into the folded text hold for the page's.
      read.text += node.data.replace(/[^\0-~]/g, (one) => fold(one).length === 1 ? fold(one) : one).toLowerCase();
    }
    read.text += '\0';
  }
  return read;
}

function findInText(query) {
  matches = [];
  matchIndex = -1;
  if (query.trim().length > 1) {
    const { text, nodes } = (manuscript ??= readManuscript());
    const phrase = new RegExp(wordsOf(query).map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('\\s+') || '$^', 'g');
    let at = 0;
    const pointAt = (offset, isEnd) => {
      while (nodes[at + 1]?.start <= offset - isEnd) at++;
      return [nodes[at].node, Math.min(offset - nodes[at].start, nodes[at].node.length)];
    };
    for (const match of text.matchAll(phrase)) {
      const range = new Range();
      range.setStart(...pointAt(match.index, 0));
      range.setEnd(...pointAt(match.index + match[0].length, 1));
      if (matches.push(range) === MOST_MATCHES) break;
    }
  }
  CSS.highlights?.set('match', new Highlight(...matches));
  CSS.highlights?.delete('current-match');
}

function stepMatch(step) {
  matchIndex = (Math.max(matchIndex, step < 0 ? 0 : -1) + step + matches.length) % matches.length;
  const range = matches[matchIndex];
  CSS.highlights?.set('current-match', new Highlight(range));
  range.startContainer.parentElement.scrollIntoView({ block: 'nearest' });
  scrollBy(0, range.getBoundingClientRect().top - innerHeight / 2);
}
`;
