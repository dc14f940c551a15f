import { convert } from './convert.ts';
import { diagnose } from './diagnose.ts';
import { blocks, cat, expand, fulltext } from './read.ts';
import { renderMarkdown } from './render.ts';

export const commands = [convert, renderMarkdown, cat, blocks, fulltext, expand, diagnose];
