import MarkdownIt from 'markdown-it';
import { KatzError } from '../../errors/katz-error.ts';
import { decodeToString } from '../../text/decode.ts';
import type { ReadOptions, Reading } from '../block.ts';
import { metadataOf } from '../html/declared.ts';
import { Flow, markReferences } from '../html/flow.ts';
import { removeUnseen } from '../html/furniture.ts';
import { writeHtml } from '../html/html-blocks.ts';
import { parseHtml } from '../html/parse-markup.ts';
import { splitFrontMatter } from './front-matter.ts';

/** markdown-it's own limit, past which it drops text without a word. */
const MAX_NESTING = 100;
/** Pandoc's rule, which leaves prices alone: no space inside the dollars, and no digit after them. */
const MATHS = /\$\$(?:[^$\\]|\\.){1,4000}\$\$|\$(?!\s)(?:[^$\\`]|\\.){1,1000}(?<!\s)\$(?!\d)/sy;
const DISPLAYED = /^\$\$((?:[^$\\]|\\.){1,4000})\$\$$/s;
/** Pandoc's caption, in the paragraph before or after a table. */
const CAPTION_LEAD = /^(?:[Tt]able)?: /;
/** Other words in angle brackets, such as <mask>, are text. */
const HTML_TAG =
  /^<(?:!|\/?(?:a|abbr|b|big|br|button|caption|center|cite|code|del|div|em|font|h\d|i|img|ins|kbd|li|mark|math|m[inos]|m(?:row|sub|sup|subsup|frac|sqrt|text)|ol|p|q|r[bpt]|ruby|s|script|small|span|strong|style|su[bp]|table|t[dhrt]|u|ul|var|wbr)[\s/>])/i;

const markdown = new MarkdownIt({ html: true });
const { escapeHtml } = markdown.utils;
markdown.inline.ruler.before('escape', 'maths', (state, silent) => {
  MATHS.lastIndex = state.pos;
  const found = state.src[state.pos] === '$' ? MATHS.exec(state.src)?.[0] : undefined;
  if (found === undefined || state.pos + found.length > state.posMax) return false;
  if (!silent) state.push('text', '', 0).content = found;
  state.pos += found.length;
  return true;
});
markdown.block.ruler.before('reference', 'footnote', (state, line, _end, silent) => {
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  if (!/^\[\^[^\]\s]+\]:/.test(state.src.slice(start, state.eMarks[line]))) return false;
  if (silent) return true;
  const continues = (next: number): boolean => !state.isEmpty(next) && !state.src.startsWith('[^', state.bMarks[next]);
  for (state.line = line + 1; state.line < state.lineMax && continues(state.line);) state.line += 1;
  state.push('footnote_open', 'aside', 1).attrSet('class', 'footnote');
  const inline = state.push('inline', '', 0);
  inline.content = state.getLines(line, state.line, state.blkIndent, false).trim().replace(']:', ']');
  inline.children = [];
  state.push('footnote_close', 'aside', -1);
  return true;
});
markdown.renderer.rules.image = () => '';
markdown.renderer.rules.html_inline = (tokens, index) => {
  const content = tokens[index]?.content ?? '';
  return HTML_TAG.test(content) ? content : escapeHtml(content);
};

export function readMarkdown(bytes: Buffer, { name }: ReadOptions): Reading {
  const { declared, body } = splitFrontMatter(decodeToString(bytes, name).replace(/\r\n?/g, '\n'));
  const environment = {};
  const tokens = markdown.parse(body, environment);
  if (tokens.some(({ level }) => level >= MAX_NESTING - 1)) {
    throw new KatzError('nesting_too_deep', `${name} nests its lists or quotations too deeply to be read`);
  }
  const page = parseHtml(markdown.renderer.render(tokens, markdown.options, environment), name);
  removeUnseen(page);
  const flow = new Flow();
  writeHtml(page, flow);
  for (const [index, block] of flow.blocks.entries()) {
    const isByTable = flow.blocks[index - 1]?.type === 'table' || flow.blocks[index + 1]?.type === 'table';
    if (block.type === 'paragraph' && isByTable && CAPTION_LEAD.test(block.text)) {
      Object.assign(block, { type: 'caption', text: block.text.replace(CAPTION_LEAD, '') });
    }
    const tex = block.type === 'paragraph' ? DISPLAYED.exec(block.text)?.[1]?.trim() : undefined;
    if (tex) Object.assign(block, { type: 'formula', text: tex });
  }
  const [first] = flow.blocks;
  const heading = first?.type === 'heading' && first.level === 1 ? first.text : undefined;
  return { blocks: markReferences(flow.blocks), ...metadataOf({ ...declared, titles: [...declared.titles, heading] }) };
}
