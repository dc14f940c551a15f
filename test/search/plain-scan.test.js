// The index against a scan that shares no code with it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../support/sandbox.js';
import { Shelf } from '../support/searching.js';

/** The spellings in a row are one word. */
const FORMS = [
  ['tide', 'tides', 'Tide'],
  ['tidy'],
  ['run', 'running', 'RUNS'],
  ['rung'],
  ['cafe', 'café'],
  ['moon'],
  ['море', 'Море'],
  ['x1'],
  ['42'],
];
const PREFIXES = ['t', 'tid', 'tides', 'run', 'runn', 'caf', 'м', 'мор', 'x', '4'];
const SEED = Number(process.env.KATZ_SEED ?? 7);

let state = SEED;
const below = (count) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
const pick = (list) => list[below(list.length)];
const words = (most) => Array.from({ length: 1 + below(most) }, () => pick(pick(FORMS)));
const prose = (most, gaps = [' ', ' ', ', ', '-']) => words(most).reduce((text, word) => text + pick(gaps) + word);
const long = () => prose(14, [' ', ' ', '. ', '\n', '\n\n']);
const tokensOf = (text) => text.split(/[\s,.-]+/);
const rowOf = (word) => FORMS.findIndex((forms) => forms.includes(word));

/** Its text, and the stretches of a list of tokens that it matches. */
function pattern() {
  if (below(4) === 0) {
    const prefix = pick(PREFIXES);
    const starts = (token) => token.toLowerCase().startsWith(prefix);
    return { text: `${prefix}*`, spans: (tokens) => tokens.flatMap((token, at) => (starts(token) ? [[at, at]] : [])) };
  }
  const own = words(pick([1, 3]));
  const isAt = (tokens, at) => own.every((word, n) => rowOf(word) === rowOf(tokens[at + n]));
  return {
    text: own.length > 1 ? `"${own.join(' ')}"` : own[0],
    spans: (tokens) => tokens.flatMap((_, at) => (isAt(tokens, at) ? [[at, at + own.length - 1]] : [])),
  };
}

/** Its text, and whether a work's fields match it. */
function query(depth) {
  const kind = below(depth > 0 ? 5 : 2);
  const [a, b] = kind < 2 ? [pattern(), pattern()] : [query(depth - 1), query(depth - 1)];
  if (kind === 0) return { text: a.text, holds: (fields) => fields.some((tokens) => a.spans(tokens).length > 0) };
  if (kind === 2) return { text: `(${a.text} ${b.text})`, holds: (fields) => a.holds(fields) && b.holds(fields) };
  if (kind === 3) return { text: `(${a.text} OR ${b.text})`, holds: (fields) => a.holds(fields) || b.holds(fields) };
  if (kind === 4) return { text: `(${a.text} NOT ${b.text})`, holds: (fields) => a.holds(fields) && !b.holds(fields) };
  const most = below(4);
  const isNear = (one, other) => [other[0] - one[1], one[0] - other[1]].some((gap) => gap > 0 && gap <= most + 1);
  return {
    text: `(${a.text} NEAR/${most} ${b.text})`,
    holds: (fields) => fields.some((own) => a.spans(own).some((one) => b.spans(own).some((to) => isNear(one, to)))),
  };
}

const works = new Map();
let made = 0;

async function addSome(shelf, count) {
  const fresh = Array.from({ length: count }, (_, n) => [
    `k${made++}`,
    { title: prose(3), abstract: prose(8), ...(n % 3 === 0 && { text: long() }) },
  ]);
  await shelf.add(Object.fromEntries(fresh));
  for (const [key, work] of fresh) works.set(key, work);
}

async function changeSome(shelf) {
  const [edited, noted, removed] = [1, 2, 3].map(() => pick([...works.keys()]));
  await shelf.run('bib', 'edit', edited, '--field', 'abstract', '--value', (works.get(edited).abstract = prose(8)));
  await shelf.run('notes', 'set', noted, '--file', shelf.sandbox.write('notes.md', (works.get(noted).notes = long())));
  await shelf.run('rm', removed);
  works.delete(removed);
}

async function compare(shelf, count) {
  let telling = 0;
  for (let n = 0; n < count; n++) {
    const { text, holds } = query(2);
    const expected = [...works].filter(([, work]) => holds(Object.values(work).map(tokensOf))).map(([key]) => key);
    assert.equal(await shelf.found(text), expected.sort(), `${text}, with KATZ_SEED=${SEED}`);
    if (expected.length > 0 && expected.length < works.size) telling++;
  }
  assert.ok(telling > count / 4, 'too few queries tell the works apart');
}

test.after(Shelf.closeAll);

test('the index finds what a plain scan does, also after edits, removals and pulls', async () => {
  const ours = await Shelf.of();
  await addSome(ours, 14);
  await compare(ours, 50);
  for (let round = 0; round < 2; round++) {
    await changeSome(ours);
    await compare(ours, 15);
  }
  const theirs = new Shelf(Sandbox.repository());
  theirs.sandbox.git('fetch', '-q', ours.sandbox.dir, 'refs/katz/*:refs/katz/*');
  await changeSome(theirs);
  await addSome(theirs, 3);
  await addSome(ours, 2);
  await ours.found('tide');
  ours.sandbox.git('remote', 'add', 'origin', theirs.sandbox.dir);
  ours.sandbox.ok('pull', '--files');
  await compare(ours, 30);
});

test.run();
