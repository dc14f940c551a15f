import { harmless, oneLine } from './plain.ts';

// For Markdown that a host will render: users' text cannot become markup, a link or a mention.

export function inlineText(text: string, limit?: number): string {
  return escape(oneLine(text, limit));
}

export function blockText(text: string): string {
  return escape(
    harmless(text)
      .replace(/^[ \t]+/gm, '')
      .trim(),
  );
}

function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|~$&#@!]|(?<=^\s*)[-+=]|(?<=^\s*\d+)[.)]|:(?=\/\/)|(?<=\bwww)\./gm, '\\$&');
}
