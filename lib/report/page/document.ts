import { createHash } from 'node:crypto';
import { FILTER_SCRIPT } from '../assets/scripts/filter-script.ts';
import { KEYS_SCRIPT } from '../assets/scripts/keys-script.ts';
import { LIBRARY_SCRIPT } from '../assets/scripts/library-script.ts';
import { PAGE_SCRIPT } from '../assets/scripts/page-script.ts';
import { SEARCH_SCRIPT } from '../assets/scripts/search-script.ts';
import { ISSUE_STYLE } from '../assets/styles/issue-style.ts';
import { LIBRARY_STYLE } from '../assets/styles/library-style.ts';
import { MANUSCRIPT_STYLE } from '../assets/styles/manuscript-style.ts';
import { OVERVIEW_STYLE } from '../assets/styles/overview-style.ts';
import { PAGE_STYLE } from '../assets/styles/page-style.ts';
import { TOOLBAR_STYLE } from '../assets/styles/toolbar-style.ts';
import { type Content, Html, markup } from '../html.ts';

const STYLE = PAGE_STYLE + TOOLBAR_STYLE + MANUSCRIPT_STYLE + ISSUE_STYLE + OVERVIEW_STYLE + LIBRARY_STYLE;
/** The parts share one scope, and each uses only those before it. */
const SCRIPT = `{${PAGE_SCRIPT}${SEARCH_SCRIPT}${FILTER_SCRIPT}${KEYS_SCRIPT}${LIBRARY_SCRIPT}}`;

/** Wraps a body in a page whose policy allows its own style and script, and nothing else. */
export function htmlDocument(title: string, body: Content, mathsStyle: string): string {
  const style = mathsStyle + STYLE;
  const policy = [
    "default-src 'none'",
    `style-src ${hashSource(style)}`,
    `script-src ${hashSource(SCRIPT)}`,
    // For figures, and for the empty icon, without which a browser would ask a server for one.
    'img-src data:',
    'font-src data:',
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
<style>${new Html(style)}</style>
</head>
<body>
${body}
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.markup;
}

function hashSource(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}
