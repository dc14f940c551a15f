import { parse } from '@retorquere/bibtex-parser';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBibtex, looksLikeBibtex } from '../../lib/bibliography/bibtex/read-bibtex.ts';
import { writeBibtex, writeEntry } from '../../lib/bibliography/bibtex/write-bibtex.ts';
import { describeEntry } from '../../lib/bibliography/describe.ts';
import { inherit } from '../../lib/bibliography/inherit.ts';
import { familyName } from '../../lib/bibliography/names/split-names.ts';
import { decodeToString } from '../../lib/text/decode.ts';
import { corpusPath, corpusTest, hasCorpus } from '../support/corpus.js';

const expected = hasCorpus ? JSON.parse(readFileSync(corpusPath('bibliography', 'expected.json'), 'utf8')) : {};
const textOf = (file) => decodeToString(readFileSync(corpusPath('bibliography', file)), file);
const entriesOf = (bibliography) => bibliography.entries.map(({ entry }) => entry);
const fold = (text) =>
  text.normalize('NFC').replace(/\s+/g, ' ').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').toLowerCase();
const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();

for (const [file, { entries: count, keys, samples = [] }] of Object.entries(expected)) {
  if (!file.endsWith('.bib')) continue;

  corpusTest(`${file} has the expected entries, keys and values`, () => {
    assert.ok(looksLikeBibtex(textOf(file)));
    const read = readBibtex(textOf(file));
    const lost = read.problems.filter((problem) => problem.lost);
    const found = [...read.entries.map(({ entry, line }) => ({ key: entry.key, line })), ...lost];
    assert.is(found.length, count);
    assert.ok(lost.length <= (expected[file].note ? 1 : 0), JSON.stringify(lost));
    if (keys)
      assert.equal(
        found.sort((a, b) => a.line - b.line).map(({ key }) => key),
        keys,
      );

    const entries = entriesOf(read);
    const find = (key) => entries.find((entry) => entry.key.toLowerCase() === key.toLowerCase());
    for (const { key, title, families, year } of samples) {
      const described = describeEntry(
        inherit(
          entries.find((entry) => entry.key === key),
          find,
        ),
      );
      if (title) assert.is(fold(described.title), fold(title));
      if (families) assert.equal(described.authors.map(familyName).map(fold), families.map(fold));
      if (year) assert.is(Number(described.year), year);
    }
  });

  corpusTest(`${file} reads the same after it is written, whole or entry by entry`, () => {
    const read = readBibtex(textOf(file));
    const again = readBibtex(writeBibtex(entriesOf(read), read.asides));
    assert.equal(sorted(entriesOf(again)), sorted(entriesOf(read)));
    assert.equal(sorted(again.asides), sorted(read.asides));

    const values = ({ key, fields }) => JSON.stringify([key, fields.map(({ name, value }) => [name, value])]);
    const alone = readBibtex(entriesOf(read).map(writeEntry).join(''));
    assert.equal(entriesOf(alone).map(values), entriesOf(read).map(values));
  });
}

for (const file of ['bib/scholar-d2l.bib', 'bib/jabref-authors.bib']) {
  corpusTest(`titles and authors in ${file} agree with Better BibTeX's parser`, () => {
    const letters = (text) =>
      fold(text.replace(/<\/?[a-z][^>]*>/g, '').normalize('NFKC')).replace(/[^\p{L}\p{N}]/gu, '');
    // Their parser takes "et al." for a Mr Et Al; we read it as "others".
    const familyIn = ({ name, prefix = '', firstName, lastName }) =>
      (prefix || firstName) === 'et' && lastName === 'al.' ? 'others' : (name ?? prefix + lastName);
    // It also keeps "A.~Roe" in one piece, where BibTeX splits at a tie as at a space.
    const untied = textOf(file).replace(/(?<!\\)~/g, ' ');
    const theirs = parse(untied, { sentenceCase: false, caseProtection: false }).entries.map(({ key, fields }) => [
      key,
      letters(fields.title ?? ''),
      ...(fields.author ?? []).map((name) => letters(familyIn(name))),
    ]);
    const ours = entriesOf(readBibtex(textOf(file))).map((entry) => {
      const { title, authors } = describeEntry(entry);
      return [entry.key, letters(title), ...authors.map(familyName).map(letters)];
    });
    assert.equal(ours.map(String), theirs.map(String));
  });
}

test.run();
