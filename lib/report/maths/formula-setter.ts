import katex, { type KatexOptions } from 'katex';
import { Html } from '../html.ts';
import { mathsStyle } from './maths-style.ts';

const OPTIONS: KatexOptions = {
  output: 'htmlAndMathml',
  throwOnError: true,
  trust: false,
  strict: 'ignore',
  // A \newcommand holds for the formulas after it, as in pandoc.
  globalGroup: true,
  // In em: no rule or space may push the rest of the page away.
  maxSize: 20,
};
/** Longer than any formula meant to be read; macros multiply whatever is allowed. */
const SOURCE_LIMIT = 10_000;
/** KaTeX has no labels, and would print the other three to our standard output. */
const SILENCED = { '\\label': '\\@firstoftwo{}', '\\message': '', '\\errmessage': '', '\\show': '' };
const DELIMITED = /^(?:\$\$(.*)\$\$|\$(.*)\$|\\[([](.*)\\[)\]])$/s;
/** Lengths and colours, which is all that KaTeX writes. */
const PLAIN_DECLARATION = /^[a-z-]+:[\w #.%-]+$/;

/** Typesets a page's formulas, and keeps what its style sheet must then hold. */
export class FormulaSetter {
  readonly #macros: KatexOptions['macros'] = { ...SILENCED };
  readonly #styles = new Map<string, number>();
  readonly #classes = new Set<string>();

  /** `source` includes its delimiters. Undefined for a bad formula. Only the manuscript's definitions last. */
  set(source: string, isDisplay: boolean, origin: 'manuscript' | 'remark'): Html | undefined {
    if (source.length > SOURCE_LIMIT) return undefined;
    const tex = DELIMITED.exec(source.trim())?.slice(1).join('') ?? source;
    const macros = origin === 'manuscript' ? this.#macros : { ...this.#macros };
    try {
      return this.#adopt(katex.renderToString(tex, { ...OPTIONS, displayMode: isDisplay, macros }));
    } catch {
      return undefined;
    }
  }

  /** Empty if nothing was typeset. */
  style(): string {
    if (this.#classes.size === 0) return '';
    const rules = Array.from(this.#styles, ([style, index]) => {
      const declarations = style.split(';').filter((declaration) => PLAIN_DECLARATION.test(declaration.trim()));
      return `[data-s${index}]{${declarations.map((declaration) => `${declaration}!important`).join(';')}}`;
    });
    return mathsStyle([...this.#classes].join('\n')) + rules.join('');
  }

  /** The page's policy forbids style attributes, so each becomes a rule. KaTeX escapes quotation marks in text. */
  #adopt(html: string): Html {
    for (const [, names = ''] of html.matchAll(/ class="([^"]*)"/g)) this.#classes.add(names);
    return new Html(
      html.replace(/ style="([^"]*)"/g, (_, style: string) => {
        if (!this.#styles.has(style)) this.#styles.set(style, this.#styles.size);
        return ` data-s${this.#styles.get(style)}`;
      }),
    );
  }
}
