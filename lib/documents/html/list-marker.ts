const ROMAN = [
  ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'],
  ['', 'x', 'xx', 'xxx', 'xl', 'l', 'lx', 'lxx', 'lxxx', 'xc'],
];

/** A number in the style that HTML's `type` names: a, A, i, I, or digits otherwise. */
export function numeral(value: number, style: string | undefined): string {
  let text = String(value);
  if (/^a$/i.test(style ?? '') && value >= 1 && value <= 26) text = String.fromCharCode(96 + value);
  if (/^i$/i.test(style ?? '') && value >= 1 && value < 100) {
    text = `${ROMAN[1]?.[Math.floor(value / 10)]}${ROMAN[0]?.[value % 10]}`;
  }
  return style === 'A' || style === 'I' ? text.toUpperCase() : text;
}
