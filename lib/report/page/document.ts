import { createHash } from 'node:crypto';
import { ISSUE_STYLE } from '../assets/issue-style.ts';
import { MANUSCRIPT_STYLE } from '../assets/manuscript-style.ts';
import { PAGE_SCRIPT } from '../assets/page-script.ts';
import { PAGE_STYLE } from '../assets/page-style.ts';
import { type Content, Html, markup } from '../html.ts';

const STYLE = PAGE_STYLE + MANUSCRIPT_STYLE + ISSUE_STYLE;

/** Wraps a body in a page whose policy allows its own style and script, and nothing else. */
export function htmlDocument(title: string, body: Content): string {
  const policy = [
    "default-src 'none'",
    `style-src ${hashSource(STYLE)}`,
    `script-src ${hashSource(PAGE_SCRIPT)}`,
    // For the empty icon, without which a browser would ask a server for one.
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Html(policy)}">
<meta http-equiv="X-DNS-Prefetch-Control" content="off">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
${body}
<script>${new Html(PAGE_SCRIPT)}</script>
</body>
</html>
`.markup;
}

function hashSource(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}
