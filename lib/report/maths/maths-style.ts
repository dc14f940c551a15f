import { readFileSync } from 'node:fs';
import { packageFile } from '../../files/package-file.ts';

/** Each of KaTeX's fonts, with the classes that must all occur for it to be needed. */
const FONTS: Readonly<Record<string, readonly RegExp[]>> = {
  'Main-Regular': [],
  'Main-Bold': [/mathbf|textbf/],
  'Main-Italic': [/mathit|textit/],
  'Main-BoldItalic': [/mathbf|textbf/, /textit/],
  'Math-Italic': [/mathnormal/],
  'Math-BoldItalic': [/boldsymbol/],
  'AMS-Regular': [/amsrm|mathbb|textbb/],
  'Caligraphic-Regular': [/mathcal/],
  'Fraktur-Regular': [/mathfrak|textfrak/],
  'Fraktur-Bold': [/boldfrak/],
  'SansSerif-Regular': [/mathsf|textsf/],
  'SansSerif-Bold': [/boldsf|textsf.*textbf/],
  'SansSerif-Italic': [/itsf|mathsfit|textsf.*textit/],
  'Script-Regular': [/mathscr|textscr/],
  'Typewriter-Regular': [/mathtt|texttt/],
  'Size1-Regular': [/delimsizing size1|delim-size1|small-op/],
  'Size2-Regular': [/delimsizing size2|large-op/],
  'Size3-Regular': [/delimsizing size3/],
  'Size4-Regular': [/delimsizing size4|delim-size4/],
};
const FONT_FACE = /(@font-face\{[^}]*?src:)url\(fonts\/KaTeX_([\w-]+)\.woff2\)[^}]*\}/g;

/** KaTeX's style sheet, with the fonts that these classes use inside it, and no address of any other. */
export function mathsStyle(classes: string): string {
  const read = (name: string): Buffer => readFileSync(packageFile('dist', 'katex', name));
  return read('katex.min.css')
    .toString()
    .replace(FONT_FACE, (_, opening: string, font: string) => {
      if (!FONTS[font]?.every((needed) => needed.test(classes))) return '';
      return `${opening}url(data:font/woff2;base64,${read(`KaTeX_${font}.woff2`).toString('base64')})}`;
    });
}
