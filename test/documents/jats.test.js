import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readJats } from '../../lib/documents/jats/read-jats.ts';

const options = { name: 'paper', maxUnpackedBytes: 100_000 };
const outline = ({ blocks }) =>
  blocks.map(({ type, level = '', text, rows }) => `${type}${level} ${rows?.join('|') ?? text}`);
test('sections nest, a float follows its paragraph, and declared entities stay unexpanded', () => {
  const xml = `<!DOCTYPE article [<!ENTITY own "no">]><pmc-articleset><article><body><sec><title>A</title><sec><title>B</title>
    <p>See <fig><label>Fig 1</label></fig>&own; &alpha;</p></sec></sec></body>
    <back><ref-list><ref><mixed-citation>Kim 2019</mixed-citation></ref></ref-list></back></article></pmc-articleset>`;
  assert.equal(outline(readJats(Buffer.from(xml), options)), [
    'heading2 A',
    'heading3 B',
    'paragraph See &own; α',
    'caption Fig 1',
    'heading2 References',
    'reference Kim 2019',
  ]);
  assert.throws(
    () => readJats(Buffer.from(xml.slice(0, 150)), options),
    (error) => error.code === 'damaged_document',
  );
});

test.run();
