export interface Build {
  version: string;
  /** A hash of the source, so that nothing cached by other code is trusted. */
  id: string;
}

/** The bundler defines it. */
declare const KATZ_BUILD: Build | undefined;

export const BUILD: Build = typeof KATZ_BUILD === 'undefined' ? { version: 'unbuilt', id: 'unbuilt' } : KATZ_BUILD;
