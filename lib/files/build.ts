export interface Build {
  version: string;
  /** A hash of the source, so that nothing cached by other code is trusted. */
  id: string;
}

/** The bundler defines them. */
declare const KATZ_VERSION: string;
declare const KATZ_BUILD_ID: string | undefined;

export const BUILD: Build =
  typeof KATZ_BUILD_ID === 'undefined'
    ? { version: 'unbuilt', id: 'unbuilt' }
    : { version: KATZ_VERSION, id: KATZ_BUILD_ID };
