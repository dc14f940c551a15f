import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { valueFault } from '../../lib/bibliography/bibtex/syntax.ts';
import { textToLatex } from '../../lib/bibliography/latex/from-unicode.ts';
import { latexToUnicode } from '../../lib/bibliography/latex/to-unicode.ts';
import { isVerbatimField, verbatimText } from '../../lib/bibliography/latex/verbatim.ts';

const tex = String.raw;
const converts = (cases) => cases.forEach(([latex, text]) => assert.is(latexToUnicode(latex), text));
const soup = fc
  .array(fc.constantFrom(...'\\{}$&%#_^~`\'"-!?/ aé5\n', '\\emph', '\\url', '\\verb', '\\char', '\\a', '\\frac'), {
    maxLength: 30,
  })
  .map((pieces) => pieces.join(''));

test('every spelling of an accent gives the composed letter', () => {
  for (const latex of [tex`B{\"o}hm`, tex`B\"ohm`, tex`B\"{o}hm`, tex`B{\"{o}}hm`, tex`B{\" o}hm`, 'Bo\u0308hm']) {
    assert.is(latexToUnicode(latex), 'Böhm');
  }
  converts([
    [tex`Fran\c cois \v{S}t{\v e}p Mart\'{\i}n Mart\'\i n`, 'François Štěp Martín Martín'],
    [tex`Nguy{\~{\^e}}n Erd\H{o}s \a'e`, 'Nguyễn Erdős é'],
    [tex`Gro\ss e {\L}uk {\AA}s \O{}re {\cyrchar\CYRM}`, 'Große Łuk Ås Øre М'],
  ]);
});

test('dashes, quotes, ties and escapes become their characters', () => {
  converts([
    ["``Nets''--a~survey---it's", "“Nets”–a survey—it's"],
    [tex`5\% R\&D a\_b \{c\} \textendash{} \ldots`, '5% R&D a_b {c} – …'],
    ['a 5% gain for $5 or $10', 'a 5% gain for $5 or $10'],
    ['at example.org/~ann', 'at example.org/~ann'],
  ]);
});

test('formatting is dropped, and an unknown command leaves its argument or its name', () => {
  converts([
    [tex`{\em Homo} \textit{sapiens} {\noopsort{a}}{DNA}`, 'Homo sapiens DNA'],
    [tex`\href{http://a.org}{Site} \url{http://a.org/~b--c_d}`, 'Site http://a.org/~b--c_d'],
    [tex`\pkg{tides} in \LaTeX{} and {\TeX}book \constructor`, 'tides in LaTeX and TeXbook constructor'],
  ]);
});

test('simple maths stays readable', () => {
  converts([
    [tex`$\alpha$-In$_{1-x}$ CO\textsubscript{2} $T_c$ $10^{-3}$ $90^\circ$`, 'α-In₁₋ₓ CO₂ T_c 10⁻³ 90°'],
    [tex`$O(n \log n)$, $a \leq \frac{1}{2}$, 5 $\mu m$, $\sim$5`, 'O(n log n), a ≤ 1/2, 5 μm, ∼5'],
  ]);
});

test('broken and deeply nested LaTeX converts without an error', () => {
  assert.is(latexToUnicode(`${'\\foo{'.repeat(50_000)}x`), 'x');
  assert.type(latexToUnicode(`$${'^\\"'.repeat(50_000)}$`), 'string');
  fc.assert(
    fc.property(soup, (latex) => typeof latexToUnicode(latex) === 'string'),
    { seed: 1, numRuns: 3000 },
  );
});

test('special characters are escaped, and other text is left alone', () => {
  assert.is(textToLatex('A 5% gain in a_b, by Böhm'), tex`A 5\% gain in a\_b, by Böhm`);
});

test('escaped text has balanced braces and converts back', () => {
  const law = (text) => {
    assert.is(valueFault(textToLatex(text)), undefined);
    assert.is(latexToUnicode(textToLatex(text)), text.replace(/\s+/g, ' ').trim().normalize('NFC'));
  };
  fc.assert(fc.property(fc.oneof(soup, fc.string({ unit: 'grapheme' })), law), { seed: 2, numRuns: 3000 });
});

test('an address loses its escapes and keeps its dashes and tildes', () => {
  assert.ok(isVerbatimField('doi') && !isVerbatimField('title'));
  assert.is(verbatimText(tex`10.5555/978-1\_7`), '10.5555/978-1_7');
  assert.is(verbatimText(tex`\url{http://a.org/\~{}b--c{\_}d%20}`), 'http://a.org/~b--c_d%20');
});

test.run();
