import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { freeKey, generateKey } from '../../lib/bibliography/citation-key.ts';
import { likelyDuplicates } from '../../lib/bibliography/likely-duplicates.ts';
import { normaliseTitle, tellsApart, titlesMatch } from '../../lib/bibliography/matching.ts';

const entry = (fields, type = 'article') => ({
  type,
  key: 'k',
  fields: Object.entries(fields).map(([name, value]) => ({ name, value })),
});
const reasons = (...works) => likelyDuplicates(works.map((fields) => entry(fields))).map(({ reason }) => reason);
const optics = { author: 'Roe, Ann', title: 'Optics of thin films', year: '1990' };

test('a key is the last name, the year and the first significant word', () => {
  for (const [fields, key] of [
    [{ author: String.raw`van der B{\"o}hm, Ada`, year: '2011', title: 'On the Élan of nets' }, 'bohm2011elan'],
    [{ author: 'Sørensen-Łuk, B.', date: '2020-03', title: 'Self-help' }, 'sorensenluk2020self'],
    [{ author: '{The Tide Office}', year: 'in press', title: 'The' }, 'tidethe'],
    [{ author: '王, 明', year: '2019', title: '潮汐模型的研究' }, '王2019潮汐模型'],
    [{}, 'unknownpaper'],
  ]) {
    assert.is(generateKey(entry(fields)), key);
  }
});

test('a key in use is never taken over', () => {
  const taken = new Set();
  for (let count = 0; count < 28; count++) taken.add(freeKey('lee', (key) => taken.has(key)));
  assert.equal([...taken].toSpliced(2, 24), ['lee', 'leea', 'leez', 'leeaa']);
});

test('a normalised title has no case, accents or punctuation, in any script', () => {
  assert.is(normaliseTitle(' Nets—A  Survéy: ﬁn, Straße! '), 'nets a survey fin strasse');
  assert.is(normaliseTitle('Приливы 潮汐、조석 ज्वार'), 'приливы 潮汐 조석 ज्वार');
});

test('titles match despite a subtitle, a typo or markup, but not another number or subject', () => {
  for (const other of ['Tidal models: a review', 'Tidal Modles', '<i>Tidal</i> models.', '']) {
    assert.ok(titlesMatch('Tidal Models', other), other);
  }
  assert.not(titlesMatch('Foreword', 'Tidal Models'));
  assert.not(titlesMatch('Part 1', 'Part 2'));
  assert.not(titlesMatch('A long account of the tides, part I', 'A long account of the tides, part II'));
});

test('only a value that both entries give tells them apart', () => {
  const apart = (a, b, type) => tellsApart(entry({ ...optics, ...a }, type), entry({ ...optics, ...b }, type));
  assert.not(apart({ volume: '2', pages: '3--9' }, { doi: '10.5555/a', pages: '3', author: 'A. Roe' }));
  assert.not(
    apart({ journal: 'J. Appl. Opt.', edition: '2nd' }, { journal: 'Journal of Applied Optics', edition: 'Second' }),
  );
  for (const name of ['year', 'edition', 'volume', 'number', 'chapter', 'pages', 'journal', 'author']) {
    assert.ok(apart({ [name]: '1' }, { [name]: '2' }), name);
  }
  assert.ok(apart({ url: 'https://a.example' }, { url: 'https://b.example' }, 'online'));
  assert.ok(tellsApart(entry({ note: 'a' }), entry({ note: 'b' })));
});

test('chapters, editions, editorials and unrelated titles under one DOI are not duplicates', () => {
  const book = { booktitle: 'Seas', isbn: '9780000000002', year: '2001' };
  assert.equal(
    reasons({ ...book, author: 'Roe, A', title: 'Tides' }, { ...book, author: 'Poe, B', title: 'Waves' }),
    [],
  );
  assert.equal(reasons({ title: 'Foreword', doi: '10.5555/book' }, { title: 'Tidal Models', doi: '10.5555/book' }), []);
  assert.equal(reasons(optics, { ...optics, year: '2005', edition: '2' }), []);
  assert.equal(reasons({ ...optics, title: 'Editorial' }, { ...optics, title: 'Editorial' }), []);
});

test('other spellings, preprints and shared identifiers are duplicates', () => {
  const latex = { author: String.raw`B{\"o}hm, Ada`, title: 'Nets--a survey', year: '2011' };
  assert.equal(reasons(latex, { author: 'Ada Böhm', title: 'Nets—A Survey', year: '2011' }), ['same_title']);
  const preprint = { ...optics, year: '1988', doi: '10.48550/arXiv.2101.00001' };
  assert.equal(reasons(preprint, { ...optics, journal: 'Light', doi: '10.5555/a' }), ['same_title']);
  assert.equal(reasons(preprint, { eprint: '2101.00001v2' }), ['same_arxiv_id']);
  assert.equal(reasons({ doi: '10.5555/A' }, { doi: 'doi:10.5555/a' }), ['same_doi']);
  assert.equal(reasons(optics, { ...optics, title: 'Optcis of thin films' }), ['similar_title']);
  assert.equal(likelyDuplicates([optics, latex, optics, optics].map((fields) => entry(fields)))[0].members, [0, 2, 3]);
});

test.run();
