import type { Block, Reading, ReadOptions } from '../block.ts';
import { withPdf } from './glyphs/pdf-file.ts';

export function readPdf(bytes: Buffer, { name }: ReadOptions): Promise<Reading> {
  return withPdf(bytes, name, (file) => {
    const blocks: Block[] = [];
    for (let page = 1; page <= file.pageCount; page++) {
      const words = file.page(page)?.words ?? [];
      if (words.length > 0) blocks.push({ type: 'paragraph', text: words.map(({ text }) => text).join(' '), page });
    }
    return { blocks, pages: file.pageCount };
  });
}
