import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseQuery } from '../../lib/search/query/parse-query.ts';
import { ScannedText } from '../../lib/search/scanned-text.ts';
import { Shelf } from '../support/searching.js';

let shelf;
test.before(async () => {
  shelf = await Shelf.of({
    attention: { title: 'Self-attention in C++', author: 'O’Brien, Pat', doi: '10.1016/S0140-6736(20)30183-5' },
    plain: { title: 'Attention to the self in C', author: 'Brien, Olive', abstract: 'It held, with $p<0.05$.' },
    bohm: { title: 'Hidden variables', author: String.raw`B{\"o}hm, David and Łukasiewicz, Jan`, journal: 'Straße' },
    tide: { title: 'Tides', abstract: 'The sea level rises when the moon is running high.' },
    wave: { title: 'Waves', abstract: 'A level sea has no tide, say oceanographers.' },
    russian: { title: 'Приливы Чёрного моря' },
    greek: { title: 'Ο κόσμος της θάλασσας' },
    arabic: { title: 'المَدّ والجَزْر في البحر الأحمر' },
    traditional: { title: '臺灣海峽的潮汐，月球與風' },
    simplified: { title: '台湾的海峡研究：潮汐和月球' },
    japanese: { title: '東京湾のデータ解析' },
    korean: { title: '서해의 조석을 관측하다' },
    decomposed: { title: '남해의 파도'.normalize('NFD') },
    marked: { title: 'Languages', text: 'We wrote C# and F\\# at the **spring**\ntide.\n\nNeap follows.\n' },
  });
});
test.after(Shelf.closeAll);

const finds = (name, cases) =>
  test(name, async () => {
    for (const [query, keys] of Object.entries(cases)) assert.is((await shelf.found(query)).join(' '), keys, query);
  });

finds('words are ANDed, and operators combine them', {
  'sea moon': 'tide',
  'sea AND moon': 'tide',
  'moon OR hidden': 'bohm tide',
  'moon or hidden': '',
  'sea NOT moon': 'wave',
  'hidden OR sea moon': 'bohm tide',
  '(hidden OR sea) moon': 'tide',
  'sea NOT (moon OR oceanographers)': '',
  'oceano*': 'wave',
  oceano: '',
  'sea & moon': 'tide',
});

finds('a phrase keeps its order, across lines and blocks but not fields', {
  '"sea level"': 'tide',
  '“level sea”': 'wave',
  '"sea lev"*': 'tide',
  '"spring tide neap"': 'marked',
  '"tides the sea"': '',
});

finds('NEAR counts the words between, in either order', {
  'sea NEAR/4 moon': 'tide',
  'moon NEAR/4 sea': 'tide',
  'sea NEAR/3 moon': '',
  'sea NEAR/0 level': 'tide wave',
  '"sea level" NEAR/3 (moon OR sun)': 'tide',
  'sea NEAR/9 sea': '',
});

finds('technical text needs no quoting', {
  'self-attention': 'attention',
  'C++': 'attention',
  'C#': 'marked',
  'p<0.05': 'plain',
  "O'Brien": 'attention',
  '10.1016/S0140-6736(20)30183-5': 'attention',
  '(10.1016/s0140-6736(20)30183-5 OR hidden)': 'attention bohm',
});

finds('English is stemmed, and case, accents and LaTeX fold', {
  'RUNS rising': 'tide',
  Bohm: 'bohm',
  Böhm: 'bohm',
  'B{\\"o}hm': 'bohm',
  '"B\\"ohm David"': 'bohm',
  'lukasiewicz strasse': 'bohm',
});

finds('Cyrillic, Greek and Arabic fold their case and marks', {
  '"ЧЕРНОГО МОРЯ"': 'russian',
  'прилив*': 'russian',
  ΚΟΣΜΟΣ: 'greek',
  'المد الاحمر': 'arabic',
});

finds('Chinese, Japanese and Korean match exact runs, Traditional as Simplified', {
  台湾海峡: 'traditional',
  海峽: 'simplified traditional',
  峡海: '',
  潮汐月球: '',
  '潮汐，月球': 'traditional',
  '月球。': 'simplified traditional',
  データ: 'japanese',
  テータ: '',
  ﾃﾞｰﾀ: 'japanese',
  조석: 'korean',
  ['조석'.normalize('NFD')]: 'korean',
  파도: 'decomposed',
});

test('a result shows the original text, with the match marked', async () => {
  for (const [query, original] of [
    ['台湾海峡', '臺灣海峽'],
    ['潮汐、月球', '潮汐，月球'],
    ['bohm', 'Böhm'],
  ]) {
    const [{ snippet, highlights }] = (await shelf.run('search', query)).results[0].matches;
    assert.is(snippet.slice(...highlights[0]), original);
  }
});

test('a malformed query is refused with a pointer at the place', async () => {
  for (const [query, position, problem] of [
    ['sea "level', 5, 'quotation mark that is not closed'],
    ['sea (moon OR sun', 5, 'parenthesis that is not closed'],
    ['sea moon )', 10, 'parenthesis that was not opened'],
    ['sea OR', 5, 'ends after OR'],
    ['OR sea', 1, 'OR where a word is needed'],
    ['sea ()', 6, ') where a word is needed'],
    ['sea NEAR/x moon', 5, 'NEAR without its distance'],
    ['NEAR(sea moon)', 1, 'NEAR without its distance'],
    ['(sea level) NEAR/2 moon', 13, 'NEAR beside AND or NOT'],
    ['*', 1, 'no word'],
  ]) {
    const { code, message } = await shelf.refusal('search', query);
    assert.is(code, 'invalid_query', query);
    assert.match(message, problem);
    assert.equal(message.split('\n').slice(1), [`  ${query}`, `  ${' '.repeat(position - 1)}^`]);
  }
  assert.match((await shelf.refusal('search', `${'('.repeat(9000)}a`)).message, 'nests more than');
});

test('--any takes prose that would be a malformed query', async () => {
  assert.equal(await shelf.found('--any', 'what is "hidden (by the moon? NOT'), ['bohm', 'tide']);
});

test('a chain of NEARs finds each stretch once', () => {
  const places = new ScannedText('a '.repeat(12)).find(parseQuery(Array(8).fill('a').join(' NEAR/0 ')));
  assert.is(places.length, 5);
});

test.run();
