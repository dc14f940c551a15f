export const DEFAULT_PRESET: Readonly<Record<string, string>> = {};
