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

test.run();
