import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SourceWords } from '../../lib/audit/evidence/source-words.ts';
import { Document } from '../../lib/documents/document.ts';

const markdown = `𝛼 The *eﬀect* was insignificant [12] in co-
operating ports, at 2.5 mm (Roe, 2019) and −3 °C; the ‘‘well-known’’ tide ran 3-5 days. 潮汐
每天两次。`;
const words = new SourceWords(
  new Document({ markdown, blocks: [{ type: 'paragraph', start: 0, end: markdown.length, page: 4 }] }),
);

test('evidence is found across line breaks, hyphenation, ligatures and markup, in the words of the source', () => {
  assert.equal(words.exactly('the effect was\ninsig-\nnificant.'), {
    text: 'The *eﬀect* was insignificant',
    char_offset: 2,
    char_end: 31,
    page_start: 4,
    page_end: 4,
  });
  for (const quote of ['in cooperating ports', 'and -3 °C', 'the "wellknown" tide', '潮汐每天两次'])
    assert.ok(words.exactly(quote), quote);
});

test('evidence that changes a word, a number or a sign, or leaves anything out, is not found', () => {
  for (const quote of [
    'significant [12]',
    'was in significant',
    '5 mm',
    'at 25 mm',
    'at 2',
    'and 3 °C',
    '3 °C',
    'ran 35 days',
    'The effect … in',
    '...',
    '',
  ])
    assert.is(words.exactly(quote), undefined, quote);
  assert.match(words.nearest('The effect was significant in cooperating ports').text, 'insignificant');
});

test("an author's quotation may omit, mark changes and drop the source's own citations", () => {
  for (const quote of [
    '[t]he effect was … in co-operating ports',
    'insignificant in \\textit{cooperating} ports (emphasis added)',
    'the well known tide [sic] ran',
  ])
    assert.ok(words.allows(quote), quote);
  for (const quote of [
    'the effect was large',
    'cooperating ports … the effect',
    'ports, at 9.5 mm',
    'ports, at 25 mm',
    'and 3 °C; the well-known',
    'The … was … in … ports',
  ])
    assert.not(words.allows(quote), quote);
});

test.run();
