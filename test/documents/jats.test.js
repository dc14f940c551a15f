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

const body = (xml) => outline(readJats(Buffer.from(`<article><body>${xml}</body></article>`), options));
const fields = (values) =>
  Object.entries(values)
    .map(([name, text]) => `<${name}>${text}</${name}>`)
    .join('');

test('a citation call gets brackets once, and an exponent none', () => {
  const call = (text) => `<xref ref-type="bibr">${text}</xref>`;
  const xml = `<p>DNA<sup>${call(1)},${call(2)}</sup>, RNA${call('<sup>3</sup>')}<sup>–</sup>${call('<sup>5</sup>')},
    owls${call(6)} [${call(7)},${call(8)}] (${call('Kim 2019')}) m<sup>2</sup> 10<sup>3</sup></p>`;
  assert.equal(body(xml), ['paragraph DNA[1,2], RNA[3–5], owls[6] [7,8] (Kim 2019) m2 10^3']);
});

test('an OASIS table keeps its spans and has its foot last', () => {
  const xml = `<o:table><o:tgroup><o:colspec colname="a"/><o:colspec colname="b"/>
    <o:thead><o:row><o:entry namest="a" nameend="b">H</o:entry></o:row></o:thead>
    <o:tfoot><o:row><o:entry>F</o:entry></o:row></o:tfoot><o:tbody>
    <o:row><o:entry morerows="1">1</o:entry><o:entry>2</o:entry></o:row><o:row><o:entry>3</o:entry></o:row>
    </o:tbody></o:tgroup></o:table>`;
  assert.equal(body(xml), ['table H,|1,2|,3|F,']);
});

test('the fields of a citation are parted', () => {
  const place = fields({ source: 'Ibis', year: 2019, volume: 12, issue: 3, fpage: 45, lpage: 67 });
  const names = `<person-group><name>${fields({ surname: 'Kim', 'given-names': 'J' })}</name><etal/></person-group>`;
  assert.equal(
    body(
      `<ref><element-citation>${names}${place}</element-citation></ref><ref><mixed-citation>Lee. ${place}</mixed-citation></ref>`,
    ),
    ['reference Kim J, et al. Ibis. 2019 12(3):45–67', 'reference Lee. Ibis 2019 12(3) 45–67'],
  );
});

test.run();
