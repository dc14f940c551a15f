/** Scripts that are written without spaces, with their punctuation. */
export const UNSPACED = /[\u2e80-\u30ff\u3400-\u9fff\uf900-\ufaff\uff00-\uffef\u0e00-\u0e7f\udc00-\udfff\ud840-\ud87f]/;
export const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

/** Ligatures, radicals that stand for ideographs, Arabic letter forms and mathematical alphabets. */
const PRESENTATION_FORM = /[\ufb00-\ufdff\ufe70-\ufefc\u2f00-\u2fd5\u{1d400}-\u{1d7ff}\u210e\u0132\u0133]/u;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Cn}\ufffd]/u;

/** What the Symbol font has from 0x20 on. Word processors give its glyphs private code points from U+F020. */
const SYMBOL_FONT = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const REPLACEMENTS = new Map([
  // The mark that pdfium leaves for a hyphen at the end of a line.
  [0x02, '-'],
  [0xfffe, '-'],
  [0xad, '-'],
  [0x2010, '-'],
  [0x2011, '-'],
  [0xf0a3, '≤'],
  [0xf0a7, '•'],
  [0xf0b0, '°'],
  [0xf0b1, '±'],
  [0xf0b3, '≥'],
  [0xf0b4, '×'],
  [0xf0b7, '•'],
  [0xf0d8, '•'],
  [0xf0fc, '•'],
]);
/** Where TeX's text encodings keep ligatures and dashes, which show through in fonts with no Unicode map. */
const TEX_SLOTS = new Map([
  [0x0b, 'ff'],
  [0x0c, 'fi'],
  [0x0e, 'ffi'],
  [0x0f, 'ffl'],
  [0x10, '“'],
  [0x11, '”'],
  [0x15, '–'],
  [0x16, '—'],
  [0x1b, 'ff'],
  [0x1c, 'fi'],
  [0x1d, 'fl'],
  [0x1e, 'ffi'],
  [0x1f, 'ffl'],
]);

/** TeX's font of large symbols keeps them where other fonts keep letters. The rest of it is parts of brackets. */
const LARGE_OPERATORS = new Map(
  ['P∑', 'X∑', 'Q∏', 'Y∏', 'R∫', 'Z∫', 'S⋃', '[⋃', 'T⋂', 'p√', 'q√', 'r√', 's√'].map((pair) => [
    pair.charAt(0),
    pair.charAt(1),
  ]),
);

const spellings = new Map<number, string>();

/** The plain text for a glyph's code point: a space for any blank, and nothing where it means nothing. */
export function spell(code: number, fontName: string): string {
  if (code < 0x7f && fontName.startsWith('CMEX')) return LARGE_OPERATORS.get(String.fromCharCode(code)) ?? '';
  if (code > 0x20 && code < 0x7f) return String.fromCharCode(code);
  if (fontName === '' && TEX_SLOTS.has(code)) return TEX_SLOTS.get(code) ?? '';
  let text = spellings.get(code);
  if (text === undefined) spellings.set(code, (text = spellRare(code)));
  return text;
}

function spellRare(code: number): string {
  const replacement = REPLACEMENTS.get(code) ?? SYMBOL_FONT[code - 0xf020];
  if (replacement !== undefined) return replacement;
  if (code > 0x10ffff) return '';
  const character = String.fromCodePoint(code);
  if (code === 0x09 || /\p{Zs}/u.test(character)) return ' ';
  if (UNPRINTABLE.test(character)) return '';
  return PRESENTATION_FORM.test(character) ? character.normalize('NFKC') : character;
}

/** Accents that are drawn as glyphs of their own, and the combining marks that they mean. */
export const ACCENTS = new Map(
  ['`\u0300', '´\u0301', 'ˆ\u0302', '^\u0302', '˜\u0303', '~\u0303', '¯\u0304', 'ˉ\u0304', '˘\u0306', '˙\u0307']
    .concat(['¨\u0308', '˚\u030a', '˝\u030b', 'ˇ\u030c', '¸\u0327', '˛\u0328'])
    .flatMap((pair) => [
      [pair.charAt(0), pair.charAt(1)],
      [pair.charAt(1), pair.charAt(1)],
    ]),
);

export function accented(letter: string, mark: string): string {
  return (letter.replace('ı', 'i').replace('ȷ', 'j') + mark).normalize('NFC');
}
