import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readHtml } from '../../lib/documents/html/read-html.ts';

const options = { name: 'paper', maxUnpackedBytes: 100_000 };
const outline = ({ blocks }) =>
  blocks.map(({ type, level = '', text, rows }) => `${type}${level} ${rows?.join('|') ?? text}`);
const read = (html) => readHtml(Buffer.from(html, 'latin1'), options);

test('a page is read without the site around it', () => {
  const page = read(`<meta name="citation_doi" content="10.1234/a"><nav>Home</nav><div class="cookie-banner">OK?</div>
    <h1>Owls</h1>One<br><br>Two <math alttext="x^2"></math><p hidden>No</p><ul><li>a<ul><li>b</ul></ul>
    <table><tr><th colspan=2>H<tr><td rowspan=2>1<td>2<tr><td>3</table>`);
  assert.equal(outline(page), [
    'heading1 Owls',
    'paragraph One',
    'paragraph Two $x^2$',
    'list_item1 a',
    'list_item2 b',
    'table H,|1,2|,3',
  ]);
  assert.equal([page.title, page.doi], ['Owls', '10.1234/a']);
});

test('Japanese is read in its declared encoding, without ruby or added spaces', () => {
  assert.equal(outline(read('<meta charset=shift_jis><ruby>\x93\xfa<rt>ni</rt></ruby>\n\x96\x7b')), ['paragraph 日本']);
});

test('deep nesting is read, and absurd nesting is refused', () => {
  assert.equal(outline(read(`${'<div>'.repeat(3000)}Deep`)), ['paragraph Deep']);
  assert.throws(
    () => read('<div>'.repeat(200_000)),
    (error) => error.code === 'nesting_too_deep',
  );
});

test.run();
