/** Markup that is safe to put in the page. A plain string never is: it is text. */
export class Html {
  readonly markup: string;

  /** Only for markup that the program wrote. Anything else goes through `markup`. */
  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | null | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const UNSAFE = /[&<>"'\0-\x08\x0b\x0e-\x1f\x7f]/g;

/**
 * A template that escapes whatever is put into it, so that forgetting to is not possible.
 * It is not named `html` because formatters reflow such templates, and here white space is content.
 */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((result, part, index) => result + serialise(values[index - 1] ?? null) + part));
}

function serialise(content: Content): string {
  if (content === null) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(serialise).join('');
  return String(content).replace(UNSAFE, (character) => ENTITIES[character] ?? '\uFFFD');
}
