import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { manuscriptOf, report, textOf } from './reports.js';

const body = (source) => manuscriptOf(report(source)).replace(/^.*\n/, '');

test('front matter gives the title and is not shown, with a byte-order mark and CRLF too', () => {
  const html = report('\uFEFF---\r\ntitle: "Tides: a study"\r\nlang: en\r\n---\r\n\r\nText.\r\n');
  assert.is(manuscriptOf(html), 'Tides: a study\n<p>Text.</p>');
  assert.match(html, '<title>Review of Tides: a study</title>');
});

test('without front matter, the title is a lone first heading, or else the file name', () => {
  assert.is(manuscriptOf(report('\uFEFF# Tides\n\n## Data\n')), 'Tides\n<h2>Data</h2>');
  assert.is(manuscriptOf(report('# Data\n\n# Results\n')), 'paper.md\n<h2>Data</h2>\n<h2>Results</h2>');
  assert.is(manuscriptOf(report('')), 'paper.md');
});

test('attributes and comments are hidden, except in code', () => {
  assert.is(body('## Data {#sec:data .wide}'), '<h2>Data </h2>');
  assert.is(body('A<!-- b\n\n- b -->c\n\n<!--\n# d\n\ne\n-->\n'), '<p>Ac</p>');
  assert.is(textOf(body('`<!-- a -->` and `{#b}` in the set {n=1}')), '<!-- a --> and {#b} in the set {n=1}');
});

test('maths stays as it was written', () => {
  assert.is(body('So $a*b*c_{\\{1\\}}$.'), '<p>So <span class="maths">$a*b*c_{\\{1\\}}$</span>.</p>');
  assert.is(body('$$\na\n- b\n=\nc\n$$ {#eq:one}'), '<div class="maths display">$$\na\n- b\n=\nc\n$$</div>');
});

test('a bar inside maths does not end a table cell', () => {
  assert.match(body('| a | b |\n|---|--:|\n| $P(x|y)$ | 2 |'), '$P(x|y)$</span></td><td class="right">2</td>');
});

test('an image becomes a placeholder with its caption', () => {
  const html = body('![\n**Tides.**\nBy month.\n](tides.png){#fig:tides width="50%"}');
  assert.match(html, '<p class="figure caption"><span class="image" data-source="tides.png">');
  assert.is(textOf(html).trim(), 'Tides.\nBy month.');
});

test('only bare, paired, harmless tags are honoured', () => {
  assert.is(body('m<sup>2</sup><br/>x'), '<p>m<sup>2</sup><br>x</p>');
  assert.is(body('<b> <i id=a>x</i>'), '<p>&lt;b&gt; &lt;i id=a&gt;x&lt;/i&gt;</p>');
});

test('superscripts and subscripts are set as such', () => {
  assert.is(body('H~2~O^a^ and x^2+y^2'), '<p>H<sub>2</sub>O<sup>a</sup> and x^2+y^2</p>');
});

test('only web and mail addresses become links', () => {
  const html = body('[a](https://example.org) [b](javascript:x) [c](file.pdf) [d](//example.org) <e@example.org>');
  assert.equal(html.match(/href="[^"]*"/g), ['href="https://example.org"', 'href="mailto:e@example.org"']);
  assert.is(textOf(html), 'a b c d e@example.org');
});

test('an indented paragraph of plain text is not code', () => {
  assert.is(body('    It began at noon.\n\n    f(x);\n'), '<p>It began at noon.</p>\n<pre>\nf(x);</pre>');
});

test.run();
