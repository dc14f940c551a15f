import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filePaths } from '../../lib/bibliography/file-field.ts';

const tex = String.raw;
const paths = (value, name = 'file') => filePaths({ type: 'misc', key: 'k', fields: [{ name, value }] });
const best = (value, name) => paths(value, name).map(([path]) => path);

test("Mendeley's escapes are undone and its missing slash is restored", () => {
  assert.equal(best(tex`:D$\backslash$:/lit/Pe{\~{n}}a.pdf:pdf`), ['D:/lit/Peña.pdf']);
  assert.equal(best(tex`:home/ann/M\"{u}ller{\_}a--b.pdf:pdf`), ['/home/ann/Müller_a--b.pdf']);
  assert.equal(paths(':data/a.pdf:pdf'), [['data/a.pdf', '/data/a.pdf']]);
});

test('escaped separators do not split a field', () => {
  assert.equal(paths(tex`Text:D\:\\lit\\a.pdf:application/pdf;:b.pdf:PDF`), [[tex`D:\lit\a.pdf`], ['b.pdf']]);
  assert.equal(best(tex`:a\;b.pdf:PDF:https\://example.org/a.pdf`), ['a;b.pdf']);
});

test('bare semicolons and colons inside a path stay in it', () => {
  assert.equal(best('/lit/Roe.A;Lee.B/Tides; a study.pdf;notes/b.pdf;'), [
    '/lit/Roe.A;Lee.B/Tides; a study.pdf',
    'notes/b.pdf',
  ]);
  assert.equal(best(tex`C:\lit\a.pdf;Full Text:C:\lit\b.pdf:application/pdf`), [tex`C:\lit\a.pdf`, tex`C:\lit\b.pdf`]);
  assert.equal(best('Tides: a study:/lit/Tides: a study.pdf:application/pdf'), ['/lit/Tides: a study.pdf']);
});

test("Calibre's commas separate files", () => {
  assert.equal(best(':/lit/Roe, A.epub:EPUB, :/lit/Roe, A.pdf:PDF'), ['/lit/Roe, A.epub', '/lit/Roe, A.pdf']);
});

test('a relative Windows path is also offered with slashes', () => {
  assert.equal(paths(tex`a:lit\\a.pdf:PDF`), [[tex`lit\a.pdf`, 'lit/a.pdf']]);
});

test('file URLs are paths, and web links are not files', () => {
  assert.equal(best('file://localhost/lit/Pe%C3%B1a%201.pdf', 'local-url'), ['/lit/Peña 1.pdf']);
  assert.equal(best('file:///C:/lit/a.pdf', 'pdf'), ['C:/lit/a.pdf']);
  assert.equal(paths(tex`https://example.org:8080/a.pdf;:http\://example.org/b:URL;::`), []);
});

test.run();
