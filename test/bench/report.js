import { readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromiumPath, closeBrowser, withPage } from '../support/browser.js';
import { bibliography } from './library.js';
import { measure } from './measure.js';
import { reviewedRepository } from './review.js';

const ISSUES = 1000;
const RUNS = 5;

/** Each is done to a control, and undone by the next. */
const ACTIONS = [
  ['Filter by state', '[name=state]', '=confirmed'],
  ['Show all again', '[name=state]', ''],
  ['Search issues and text', '#search', 'tari'],
  ['Clear the search', '#search', ''],
  ['Search the sources', '#source-search', 'key12'],
  ['Clear that search', '#source-search', ''],
];

/** These run in the page, and give the milliseconds until the next frame has been drawn. */
const sinceNavigation = () =>
  new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
function act([selector, value]) {
  const control = document.querySelector(selector);
  const start = performance.now();
  control.value = value;
  control.dispatchEvent(new Event('input', { bubbles: true }));
  return new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))));
}

async function timePage(name, file, actions) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    await withPage(async (page) => {
      await page.goto(pathToFileURL(file).href);
      const times = [await page.evaluate(sinceNavigation)];
      for (const [, selector, value] of actions) {
        // What is out of view is not laid out, and would look quick.
        await page
          .locator(selector === '#source-search' ? selector : '#block-100')
          .evaluate((one) => one.scrollIntoView());
        await page.evaluate(sinceNavigation);
        times.push(await page.evaluate(act, [selector, value]));
      }
      runs.push(times);
    });
  }
  const load = `Load ${name} (${(statSync(file).size / 1024 ** 2).toFixed(1)} MB)`;
  for (const [index, label] of [load, ...actions.map(([one]) => one)].entries()) {
    const median = runs.map((times) => times[index]).sort((a, b) => a - b)[RUNS >> 1];
    console.log(`${`  ${label}`.padEnd(64)}  ${median.toFixed(0).padStart(8)}`);
  }
}

export async function benchReport() {
  const repo = reviewedRepository();
  const batch = JSON.parse(readFileSync(repo.path('batch.json'), 'utf8')).slice(0, ISSUES);
  const states = ['draft', 'open', 'confirmed', 'resolved'];
  repo.write('batch.json', JSON.stringify(batch.map((issue, n) => ({ ...issue, state: states[n % states.length] }))));
  repo.ok('issue', 'write', '--batch', 'batch.json');
  const generate = (file) => () => [repo, 'report', 'generate', '--output', file];
  measure('report generate, 1,000 issues', undefined, generate('issues.html'), RUNS);
  repo.ok('add', repo.write('refs.bib', bibliography(10_000)));
  measure('report generate, and 10,000 sources', undefined, generate('both.html'), RUNS);
  if (!chromiumPath) return console.log('The page was not timed, since Chromium is not installed.');
  try {
    await timePage('1,000 issues', repo.path('issues.html'), ACTIONS.slice(0, 4));
    await timePage('them with 10,000 sources', repo.path('both.html'), ACTIONS);
  } finally {
    await closeBrowser();
  }
}
