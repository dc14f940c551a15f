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

const lines = (html) => outline(readHtml(Buffer.from(html), options));

test('the call of a note gets brackets, and an exponent does not', () => {
  for (const [html, text] of [
    ['note<sup>1</sup>', 'note[1]'],
    ['seen.<sup>1</sup><sup>,</sup><sup>2</sup> So', 'seen.[1,2] So'],
    ['in 2019<sup><a href="#r3">3</a>–<a href="#r5">5</a></sup>', 'in 2019[3–5]'],
    ['DNA<a href="#a"><sup>1</sup></a><a href="#b"><sup>2</sup></a>', 'DNA[1,2]'],
    ['it<a epub:type="noteref" href="#n">a</a>', 'it[a]'],
    ['owl<sup><a href="#c">[1]</a></sup>', 'owl[1]'],
    ['5 km<sup>2</sup>, 3 metres<sup>2</sup>, 10<sup>-3</sup>, <sup>14</sup>C', '5 km2, 3 metres2, 10^-3, 14C'],
  ]) {
    assert.equal(lines(html), [`paragraph ${text}`]);
  }
});

test('tags in comments and scripts are not nesting, and quoted ones hide none', () => {
  const tags = '<div>'.repeat(20_000);
  assert.equal(lines(`<!--${tags}--><script>"${tags}"</script>Text`), ['paragraph Text']);
  for (const start of ['<a title="<!--">', '<!-->', '<script/>', '<script></script>']) {
    assert.throws(
      () => lines(start + tags),
      (error) => error.code === 'nesting_too_deep',
    );
  }
});

test('a LaTeXML page has its notes after their paragraphs and its bullets once', () => {
  const mark = '<sup class="ltx_note_mark">1</sup>';
  const page = `<article class="ltx_document"><p>Owls<span class="ltx_note ltx_role_footnote">${mark}<span
    class="ltx_note_content">${mark}<span class="ltx_tag ltx_tag_note">1</span>Barn owls.</span></span> hunt.</p>
    <ul><li><span class="ltx_tag ltx_tag_item">•</span><div><p>Mice</p></div></li></ul></article>
    <footer class="ltx_page_footer">Generated</footer>`;
  assert.equal(lines(page), ['paragraph Owls[1] hunt.', 'footnote [1] Barn owls.', 'list_item1 Mice']);
});

test('a wiki page loses its tools, categories and navigation boxes', () => {
  const page = `<body class="vector-toc-available"><a class="mw-jump-link" href="#c">Jump</a><main><header><h1>Owl</h1>
    <div class="vector-menu">Languages</div></header><div class="noprint">From the wiki</div>
    <h2>Diet</h2><span class="mw-editsection">edit</span><p>Owls eat mice, voles and other small animals at night.</p>
    <div class="navbox">Birds</div><div class="printfooter">Retrieved</div><div class="catlinks">Categories</div></main>`;
  assert.equal(lines(page), [
    'heading1 Owl',
    'heading2 Diet',
    'paragraph Owls eat mice, voles and other small animals at night.',
  ]);
});

test('a PubMed Central page keeps its formulas and numbered references', () => {
  const page = `<main><article><table class="disp-formula"><tr><td><math alttext="a=b"></math><td>(1)</table>
    <ul class="ref-list"><li><span class="label">1.</span><cite>Kim J. Owls.</cite></li></ul></article></main>`;
  assert.equal(lines(page), ['formula a=b (1)', 'reference 1. Kim J. Owls.']);
});

test('a blog post loses its comments and share buttons', () => {
  const page = `<header><h1><a href="/">Blog</a></h1></header><main><article class="post tag-menu"><h1>Owls</h1>
    <p>They hunt by night.</p><div class="sharedaddy">Share</div></article><div class="comments-area">Nice</div></main>`;
  assert.equal(lines(page), ['heading1 Owls', 'paragraph They hunt by night.']);
});

test.run();
