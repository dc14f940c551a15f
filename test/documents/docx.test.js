import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipSync } from 'fflate';
import { readDocx } from '../../lib/documents/docx/read-docx.ts';

const options = { name: 'paper', maxUnpackedBytes: 100_000 };
const outline = ({ blocks }) =>
  blocks.map(({ type, level = '', text, rows }) => `${type}${level} ${rows?.join('|') ?? text}`);
const run = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
const field = (mark) => `<w:r><w:fldChar w:fldCharType="${mark}"/></w:r>`;

test('tracked changes are accepted and a field gives only its result', () => {
  const xml = `<w:body><w:p><w:pPr><w:outlineLvl w:val="0"/></w:pPr>${run('Owls')}</w:p>
    <w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>${run('They ')}<w:moveFrom>${run('never ')}</w:moveFrom></w:p>
    <w:p><w:ins>${run('hunt ')}</w:ins>${field('begin')}${run('ADDIN')}${field('separate')}${run('(Kim)')}${field('end')}</w:p></w:body>`;
  const bytes = Buffer.from(zipSync({ 'word/document.xml': Buffer.from(xml) }));
  assert.equal(outline(readDocx(bytes, options)), ['heading1 Owls', 'paragraph They hunt (Kim)']);
});

const paragraph = (content, style) =>
  `<w:p>${style ? `<w:pPr><w:pStyle w:val="${style}"/></w:pPr>` : ''}${content}</w:p>`;
const read = (body, styles = '') =>
  readDocx(
    Buffer.from(
      zipSync({
        'word/document.xml': Buffer.from(`<w:body>${body}</w:body>`),
        'word/styles.xml': Buffer.from(`<w:styles>${styles}</w:styles>`),
      }),
    ),
    options,
  );

test('a text box is read once, after its paragraph', () => {
  const box = `<w:txbxContent>${paragraph(run('Boxed'))}</w:txbxContent>`;
  const drawing = `<w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`;
  assert.equal(outline(read(paragraph(run('Owls ') + drawing + run('hunt')))), [
    'paragraph Owls hunt',
    'paragraph Boxed',
  ]);
});

test('rendered page breaks turn the page, once for a row of a table', () => {
  const turn = '<w:r><w:lastRenderedPageBreak/></w:r>';
  const cell = `<w:tc>${paragraph(turn + run('x'))}</w:tc>`;
  const { blocks, pages } = read(
    `${paragraph(run('One ') + turn + run('two'))}<w:tbl><w:tr>${cell}${cell}</w:tr></w:tbl>${paragraph(turn + run('End'))}`,
  );
  assert.equal([blocks.map(({ page }) => page), blocks[0].turns, pages], [[1, 3, 4], [{ at: 4, page: 2 }], 4]);
});

test('translated styles are known', () => {
  const names = ['Titel', 'Überschrift 1', 'Titre 2', 'Beschriftung'];
  const styles = names.map((name, id) => `<w:style w:styleId="s${id}"><w:name w:val="${name}"/></w:style>`);
  const reading = read(names.map((_, id) => paragraph(run('Eulen'), `s${id}`)).join(''), styles.join(''));
  assert.equal(outline(reading), ['heading1 Eulen', 'heading2 Eulen', 'heading3 Eulen', 'caption Eulen']);
});

test('a raised citation gets brackets across runs, and an exponent does not', () => {
  const raised = (text) => `<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>${text}</w:t></w:r>`;
  const content = [run('hu'), run('nt'), raised(1), raised(',2'), run(' on 10'), raised(4), run(' m'), raised(2)];
  assert.equal(outline(read(paragraph(content.join('')))), ['paragraph hunt[1,2] on 10^4 m2']);
});

test.run();
