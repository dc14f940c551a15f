import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/sandbox.js';

const markdownIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

export const PAGES = [...markdownIn('.'), ...markdownIn('docs')].map((name) => ({
  name,
  text: readFileSync(join(ROOT, name), 'utf8'),
}));

const TOKEN = /#.*|&&|\|\||\$\(|[|;()]|\d?[<>]+|(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\$(?!\()|[^\s'"\\|;&<>()$])+/g;
const unquote = (word) =>
  word.replace(
    /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/g,
    (_, single, double, one) => single ?? one ?? double.replace(/\\(["\\$`])/g, '$1'),
  );

/** The simple commands of a line of shell, each a list of words, without their redirections. */
export function commandsIn(line) {
  const commands = [[]];
  let isRedirected = false;
  for (const [token] of line.matchAll(TOKEN)) {
    if (token.startsWith('#')) break;
    if (/^(&&|\|\||\$\(|[|;()])$/.test(token)) commands.push([]);
    else if (/^\d?[<>]+$/.test(token)) isRedirected = true;
    else if (isRedirected) isRedirected = false;
    else commands.at(-1).push(unquote(token));
  }
  return commands.filter((words) => words.length > 0);
}

/** The commands in a page's `sh` blocks. One is expected to succeed, unless its comment says "exits 1" or the like. */
export function examplesIn(text) {
  return [...text.matchAll(/^ *```sh\n([^]*?)^ *```/gm)]
    .flatMap(([, block]) => block.replaceAll('\\\n', ' ').split('\n'))
    .flatMap((line) => {
      const status = Number(/#.*\bexits (\d)/.exec(line)?.[1] ?? 0);
      return commandsIn(line).map((words) => ({ line: line.trim(), words, status }));
    });
}
