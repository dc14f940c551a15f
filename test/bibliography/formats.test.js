import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toBiblatex } from '../../lib/bibliography/dialects.ts';
import { detectFormat, readBibliography, writeBibliography } from '../../lib/bibliography/formats.ts';

const read = (text) => readBibliography(text, 'refs').entries.map(({ entry }) => entry);

test('a format is known by its content, even when it quotes another', () => {
  assert.is(detectFormat('Provider: x\nTY  - JOUR\nN1  - see\n@book{a, title={T}}\nER  -'), 'ris');
  assert.is(detectFormat('@book{a, note={\nTY  - JOUR\nER  - }}'), 'bibtex');
  assert.is(detectFormat('[{"id": "a", "type": "book", "note": "@book{a, title={T}}"}]'), 'csljson');
  assert.is(detectFormat('{"name": "a", "type": "module", "author": "Roe"}'), undefined);
});

test('a file that is no bibliography is named, with what it is', () => {
  for (const [text, reason] of [
    ['<!DOCTYPE html><p>Sign in', /^refs .* an HTML page/],
    ['PMID- 1\nTI  - Tides', /MEDLINE/],
    ['<?xml version="1.0"?><xml><records><record>', /EndNote XML/],
    ['Authors,Title,Year\nRoe,Tides,2001', /CSV/],
    ['\\documentclass{article}', /LaTeX source/],
    ['[{"title": "T",\n}]', /not valid JSON.*line 2/],
    ['{"a": 1}', /not CSL-JSON/],
    [' \n', /empty/],
    ['Dear Ann,', /no BibTeX, RIS or CSL-JSON/],
  ]) {
    assert.throws(
      () => read(text),
      (error) => error.code === 'not_a_bibliography' && reason.test(error.message),
      text,
    );
  }
});

test('formats without cross-references get the inherited fields, and no @xdata', () => {
  const entries = read(
    '@incollection{c, title={C}, crossref={P}, xdata={x}} @book{p, title={P}, year=2001} @xdata{x, publisher={X}}',
  );
  for (const format of ['ris', 'csljson']) {
    const [child, ...others] = read(writeBibliography(format, entries, []));
    assert.equal([child.fields.map(({ value }) => value), others.length], [['C', 'P', '2001', 'X'], 1]);
  }
});

test('BibTeX names become BibLaTeX names, once, unless that would lose something', () => {
  const [thesis, article] = read(
    '@PhDThesis{a, school={S}, year=2001, month=may, address={L}} @article{b, year=2001, month={May/June}}',
  );
  const modern = toBiblatex(thesis);
  assert.equal(modern, read('@thesis{a, institution={S}, date={2001-05}, location={L}, type={phdthesis}}')[0]);
  assert.equal(toBiblatex(modern), modern);
  assert.equal(toBiblatex(article), article);
});

test.run();
