import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shelf } from '../support/searching.js';

const ABSTRACTS = {
  heart1: 'Cardiac arrest follows blocked coronary arteries in patients with high cholesterol.',
  heart2: 'Statins lower cholesterol in patients and keep the coronary arteries open.',
  heart3: 'Cardiac surgery bypasses blocked arteries, and patients recover on statins.',
  star1: 'A telescope measured the spectrum and redshift of a distant galaxy.',
  star2: 'The redshift of a quasar shows a distant galaxy receding.',
  star3: 'A supernova brightened the galaxy, and the telescope recorded its spectrum.',
  soil1: 'Nitrogen fertiliser raises the yield of wheat in poor soil.',
  soil2: 'Legumes fix nitrogen in the soil and spare fertiliser.',
  bank1: 'The central bank raised interest rates to curb inflation.',
  bank2: 'Inflation erodes wages while interest rates lag.',
};

let shelf;
test.before(async () => {
  const works = Object.entries(ABSTRACTS).map(([key, abstract], n) => [key, { title: `No. ${n}`, abstract }]);
  shelf = await Shelf.of(Object.fromEntries(works));
});
test.after(Shelf.closeAll);

test('among ten papers, --semantic also finds the one on the subject that lacks the word', async () => {
  assert.equal(await shelf.found('cardiac'), ['heart1', 'heart3']);
  assert.equal((await shelf.ranked('--semantic', 'cardiac')).slice(0, 3).sort(), ['heart1', 'heart2', 'heart3']);
  assert.is((await shelf.ranked('--semantic', 'what is a quasar?'))[0], 'star2');
});

test('words that the library has never seen find nothing', async () => {
  assert.equal(await shelf.ranked('--semantic', 'xylophone'), []);
});

test('--like ranks the others on the same subject first, within any query', async () => {
  assert.equal((await shelf.ranked('--like', 'star1')).slice(0, 2).sort(), ['star2', 'star3']);
  assert.equal(await shelf.ranked('--like', 'star1', 'supernova'), ['star3']);
  assert.is((await shelf.refusal('search', '--like', 'nobody')).code, 'source_not_found');
});

test('a new paper is found by meaning at once', async () => {
  await shelf.add({ bee: { title: 'Bees', abstract: 'Pollinators visit legumes.' } });
  assert.is((await shelf.ranked('--semantic', 'pollinators'))[0], 'bee');
  assert.is((await shelf.ranked('--like', 'bee'))[0], 'soil2');
});

test('modes that conflict, or lack their prose, are refused', async () => {
  assert.is((await shelf.refusal('search', 'a', '--semantic', '--keyword')).code, 'invalid_argument');
  assert.is((await shelf.refusal('search', '--semantic')).code, 'missing_argument');
});

test('an empty library has no results', async () => {
  const empty = await Shelf.of();
  assert.equal([await empty.ranked('a'), await empty.ranked('--semantic', 'tides')], [[], []]);
});

test.run();
