import { readdirSync, rmSync, utimesSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sources } from '../../lib/library/records/sources.ts';
import { fileIssue } from '../../lib/review/issues/file-issue.ts';
import { issues } from '../../lib/review/issues/issues.ts';
import { activeVersion } from '../../lib/review/versions/active-version.ts';
import { closeContexts, contextFor, wholeState } from '../support/ledgers.js';
import { Sandbox } from '../support/sandbox.js';
import { rolls, sized } from './sizes.js';

/** Enough for a commit to go through git fast-import. */
const BATCH = 20;
const repo = Sandbox.reviewing();
const peer = new Sandbox();
peer.git('clone', '-q', repo.dir, '.');
peer.ok('pull');
repo.git('remote', 'add', 'origin', peer.dir);

const batchOf = (mark) => Array.from({ length: BATCH }, (_, n) => `${mark}x${n}x`);
const entry = (title) => `@book{${title}, title = {${title}}}\n`;

/** Each prepares a command, and gives the titles that it stores: all of them, or none. */
const WORK = [
  (mark) => [[`${mark}x0x`], 'issue', 'write', '--title', `${mark}x0x`, '--quote', 'gauge'],
  (mark) => [batchOf(mark), 'add', repo.write('refs.bib', batchOf(mark).map(entry).join(''))],
  (mark) => {
    for (const title of batchOf(mark)) repo.write(`${mark}/.dewey/sources/${title}/entry.bib`, entry(title));
    return [batchOf(mark), 'import', `${mark}/.dewey`];
  },
  async (mark) => {
    await contextFor(peer).ledger.transact(async (tx) => {
      const version = await activeVersion(tx);
      for (const title of batchOf(mark)) await fileIssue(tx, version, { title, byte_start: 0, byte_end: 7 });
    });
    return [batchOf(mark), 'pull'];
  },
];

async function runKilled(args, delay) {
  const running = repo.start(...args);
  const kill = () => process.kill(-running.child.pid, 'SIGKILL');
  const timer = setTimeout(kill, delay);
  running.child.on('exit', () => clearTimeout(timer));
  return running;
}

/** Makes what a kill left behind look old, so that doctor need not wait to see whether it goes away. */
function ageLocks() {
  const locks = readdirSync(repo.path('.git'), { recursive: true }).filter((name) => name.endsWith('.lock'));
  for (const name of locks) utimesSync(repo.path('.git', name), 0, 0);
  return locks;
}

test('a kill at any moment loses no acknowledged write, and leaves no half of one', async () => {
  const kept = new Set();
  const durations = [];
  const moments = rolls(7, 5000, 1000);
  const tally = { kills: 0, afterCommit: 0, locks: 0 };
  for (let round = 0; tally.kills < sized(6, 200); round++) {
    const kind = round % WORK.length;
    const [titles, ...args] = await WORK[kind](`mark${round}`);
    // The first run of each kind is timed. The first part of a run is only Node starting.
    const delay = durations[kind] ? durations[kind] * (0.35 + moments[round] / 1400) : 100_000;
    const start = performance.now();
    const { status, stdout, stderr } = await runKilled(args, delay);
    const said = `round ${round}, ${args[0]}: ${stdout}${stderr}`;
    assert.ok(status === 0 || status === null, said);
    if (status === 0) durations[kind] = performance.now() - start;
    else tally.kills++;
    if (ageLocks().length > 0) {
      tally.locks++;
      repo.ok('doctor', '--fix');
      assert.equal(ageLocks(), [], said);
    }

    const snapshot = await contextFor(repo).ledger.read();
    const rows = await Promise.all([issues, sources].map((collection) => snapshot.rows(collection)));
    const stored = new Set(JSON.stringify(rows).match(/mark\d+x\d+x/g));
    closeContexts();
    if (status === 0 || titles.some((title) => stored.has(title))) for (const title of titles) kept.add(title);
    if (status === null && stored.has(titles[0])) tally.afterCommit++;
    assert.equal(
      [...kept].filter((title) => !stored.has(title)),
      [],
      said,
    );
    if (tally.kills % 20 === 19) repo.assertSound();
  }
  console.log(tally);
  repo.assertSound();
  repo.ok('pull');
  assert.equal(
    repo.ok('doctor').issues.filter(({ code }) => code === 'stale_notes'),
    [],
  );
  const warm = await wholeState(contextFor(repo));
  rmSync(repo.path('.git/katz'), { recursive: true });
  assert.equal(await wholeState(contextFor(repo)), warm);
});

test.after.each(closeContexts);
test.run();
