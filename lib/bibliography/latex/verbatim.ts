const VERBATIM_FIELD =
  /^(?:url|urlraw|uri|doi|eprint|arxivid|file|pdf|local-url|verb[abc]|ee|biburl|adsurl|bdsk-(?:url|file)-\d+)$/i;

/** Whether the field holds an address or an identifier, which LaTeX's escapes and ligatures would spoil. */
export function isVerbatimField(name: string): boolean {
  return VERBATIM_FIELD.test(name);
}

/** The address itself, without the escapes and wrappers that exporters put on it all the same. */
export function verbatimText(value: string): string {
  const text = value.trim();
  if (!/[\\{]/.test(text)) return text;
  return text
    .replace(/\\(?:url|path|nolinkurl|doi)\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g, '$1')
    .replace(/^\\href\{([^{}]*)\}\{[^]*\}$/, '$1')
    .replace(/\$\\backslash\$(?=[{\\_])/g, '')
    .replace(/\\(?:textasciitilde|~)(?:\{\})?|\$\\sim\$/g, '~')
    .replace(/\\textunderscore(?:\{\}| )?/g, '_')
    .replace(/\\textless(?:\{\}| )?|\$<\$/g, '<')
    .replace(/\\textgreater(?:\{\}| )?|\$>\$/g, '>')
    .replace(/\\{1,2}([_%&#$])/g, '$1')
    .replace(/\{([_%&#$~<>])\}/g, '$1')
    .replace(/^\{([^{}]*)\}$/, '$1');
}
