import table from 'opencc-js/dict/TSCharacters';

/** Each Traditional Chinese character's Simplified form. */
export const SIMPLIFIED: ReadonlyMap<string, string> = new Map(
  table.split('|').map((line) => {
    const [traditional = '', simplified = ''] = line.split(' ');
    return [traditional, simplified];
  }),
);
