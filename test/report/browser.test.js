import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { chromiumPath, withPage } from '../support/browser.js';
import { report } from './reports.js';

const browserTest = chromiumPath ? test : test.skip;

/** Opens a report from a file, as its reader would, noting its requests and whatever the browser complains of. */
async function open(html, use) {
  const folder = mkdtempSync(join(tmpdir(), 'katz-report-'));
  const file = join(folder, 'report.html');
  writeFileSync(file, html);
  try {
    await withPage(async (page) => {
      const address = pathToFileURL(file).href;
      const events = [];
      page.on('request', (request) => request.url() === address || events.push(request.url()));
      page.on('console', (message) => events.push(message.text()));
      page.on('pageerror', (error) => events.push(error.message));
      await page.goto(address);
      await use(page);
      assert.equal(events, []);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

browserTest('markup in a manuscript or an issue never runs, and the page makes no request', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const text = `"'></title><script>window.ran=1</script><img src=${origin}/a onerror=window.ran=1>`;
  const source = `---\ntitle: a ${text}\n---\n\n## ${text}\n\n${text} [click](javascript:window.ran=1) ![a](${origin}/b)`;
  const by = { author: text, timestamp: text };
  const issue = {
    ...Object.fromEntries(['id', 'title', 'body', 'state', 'spotter'].map((field) => [field, text])),
    meta: { severity: text, [text]: text },
    status_history: [{ state: text, reason: text, ...by }],
    investigations: [{ verdict: text, notes: text, evidence: { [text]: [text] }, ...by }],
  };
  const sections = [{ id: text, title: text, level: 1, byte_start: 0, byte_end: 1 }];
  const html = report(source, [{ ...issue, quote: `${text} [click` }, issue], { name: text, commit: text, sections });
  try {
    await open(html, async (page) => {
      await page.locator('mark', { hasText: 'click' }).click();
      assert.is(await page.evaluate('window.ran'), undefined);
      assert.is(await page.locator('script').count(), 1);
      assert.is(await page.locator('img, [onerror], a:not([href^="#"])').count(), 0);
      assert.equal(await page.locator('.card h3').allTextContents(), [text, text]);
    });
    assert.is(connections, 0);
  } finally {
    server.close();
  }
});

browserTest('a highlight and its card lead to each other, beside the text or below it on a phone', async () => {
  await open(report('one two three', [{ quote: 'one two' }, { quote: 'two three' }]), async (page) => {
    const selected = async () => (await page.locator('mark.selected').allTextContents()).join('');
    const boxes = () => Promise.all(['.text p', '#issue-1'].map((selector) => page.locator(selector).boundingBox()));
    await page.locator('mark', { hasText: 'three' }).click();
    assert.is(await page.locator('.card.selected').getAttribute('id'), 'issue-2');
    assert.is(await selected(), 'two three');
    await page.locator('#issue-1 .place').click();
    assert.is(await selected(), 'one two');
    assert.is(await page.locator(':target').textContent(), 'one ');

    const [text, beside] = await boxes();
    assert.ok(beside.x >= text.x + text.width);
    await page.setViewportSize({ width: 375, height: 700 });
    const [narrow, below] = await boxes();
    assert.ok(below.y >= narrow.y + narrow.height);
  });
});

test.run();
