import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../../lib/files/replace-file.ts';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

/** The notices of every package that has code or data in the bundle. `inputs` are the paths of the bundled files. */
export function writeLicences(inputs: readonly string[]): void {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    ) as Manifest;
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isFile() && /licen[cs]e|copying|notice/i.test(entry.name),
    );
    const texts = files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
    if (texts.length === 0 && !license) throw new Error(`${name} states no licence`);
    const stated = `The package has no licence file. It states ${license}, by ${typeof author === 'object' ? author.name : (author ?? 'its authors')}.`;
    return `${'='.repeat(80)}\n${name} ${version} (${license ?? 'see below'})\n\n${texts.join('\n\n') || stated}\n`;
  });
  replaceFile('dist/THIRD-PARTY-LICENSES.txt', `git-katz bundles the following packages.\n\n${notices.join('\n')}`);
}
