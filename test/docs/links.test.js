import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/sandbox.js';
import { PAGES } from './pages.js';

const withoutBlocks = (text) => text.replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them. */
const anchorsOf = (text) =>
  [...withoutBlocks(text).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every relative link leads to a file, and to a heading if it names one', () => {
  const links = PAGES.flatMap(({ name, text }) =>
    [
      ...withoutBlocks(text)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]+))?\)/g),
    ].map(([link, path, anchor]) => ({
      said: `${name}: ${link}`,
      file: join(ROOT, path ? join(dirname(name), path) : name),
      anchor,
    })),
  );
  const isSound = ({ file, anchor }) =>
    existsSync(file) && (!anchor || anchorsOf(readFileSync(file, 'utf8')).includes(anchor));
  assert.ok(links.some(({ anchor }) => anchor));
  assert.equal(
    links.filter((link) => !isSound(link)).map(({ said }) => said),
    [],
  );
});

test.run();
