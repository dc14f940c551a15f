import { existsSync, statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import type { Commit } from '../../git/object-store.ts';
import type { Repository } from '../../git/repository.ts';
import { describeFile, type WorkTreeFile } from '../../git/work-tree.ts';
import { carryIssues } from '../../review/issues/carry-issues.ts';
import { findSentences } from '../../review/manuscript/sentences.ts';
import { registerVersion } from '../../review/versions/register.ts';
import { Sections } from '../../review/versions/sections.ts';
import { counted, short } from '../../text/plain.ts';
import { Utf8Text } from '../../text/utf8-text.ts';
import { command } from '../core/command.ts';
import { flag, inputFile, text } from '../core/options.ts';
import { SETTINGS } from '../core/settings.ts';
import { encoding } from '../core/shared-options.ts';
import { readText } from '../core/user-files.ts';

export const registerPaper = command({
  name: 'paper register',
  summary: 'Register a manuscript as the text under review at HEAD',
  details: 'Its headings become sections. Registering the same text again changes nothing.',
  examples: ['--canonical paper.md', '--canonical paper.md --source-format pdf --source-root writeup/paper.pdf'],
  effect: 'writes',
  options: {
    canonical: inputFile('The manuscript: Markdown or plain text', { required: true, positional: true }),
    sourceFormat: text('The format that it was converted from'),
    sourceRoot: text('The file that it was converted from'),
    sourceUri: text('Where that file came from'),
    sourceMethod: text('How it was converted'),
    replace: flag('Replace a different text that is registered at this commit'),
    encoding,
    commit: text('Register at this commit, not at HEAD'),
  },
  async run(context, input) {
    const { ledger, repository } = context;
    await ledger.read();
    const at = await commitToRegister(repository, input.commit);
    const file = await readText(context, input.canonical, SETTINGS.maxManuscriptSize, input.encoding);
    const content = new Utf8Text(file.bytes);
    if (content.string.trim() === '') throw new KatzError('empty_file', `${file.name} has no text`);

    const own = await sourceFile(repository, file.path);
    const root = await sourceFile(repository, input.sourceRoot && resolve(context.cwd, input.sourceRoot));
    const committed = own && (await repository.objects.entryAt(at.tree, own.path));
    if (own && committed?.oid !== own.blob) {
      context.warn(`${own.path} ${committed ? 'has changes that are' : 'is'} not committed at ${short(at.oid)}`);
    }
    const manuscript = {
      text: content,
      name: basename(file.name),
      path: own?.path ?? null,
      encoding: file.encoding,
      files: [own, root?.path === own?.path ? undefined : root].filter((one) => one !== undefined),
      source: {
        format: input.sourceFormat ?? (extname(file.name).slice(1).toLowerCase() || 'md'),
        root: input.sourceRoot ?? null,
        uri: input.sourceUri ?? null,
        method: input.sourceMethod ?? 'unknown',
      },
    };
    const sentences = findSentences(content).length;
    return ledger.transact(async (tx) => {
      const { version, outcome } = await registerVersion(tx, at, manuscript, input.replace);
      return {
        commit: version.commit,
        name: version.registration.name,
        checksum: `sha256:${version.registration.text}`,
        encoding: file.encoding,
        bytes: content.bytes.length,
        sentences,
        sections: new Sections(version).all.length,
        already_registered: outcome === 'unchanged',
        replaced: outcome === 'replaced',
        ...(await carryIssues(tx, version)),
      };
    });
  },
  render({ name, commit, already_registered, sentences, sections, carried, not_carried }) {
    const verb = already_registered ? `${name} was already registered` : `Registered ${name}`;
    const lines = [`${verb} at ${short(commit)}: ${counted(sections, 'section')}, ${counted(sentences, 'sentence')}`];
    if (carried.same > 0) lines.push(`Carried ${counted(carried.same, 'issue')} whose text is unchanged`);
    if (not_carried > 0) lines.push(`The text of ${counted(not_carried, 'issue')} changed: see "git katz issue move"`);
    return lines.join('\n');
  },
});

async function commitToRegister({ objects }: Repository, asked: string | undefined): Promise<Commit> {
  const commit = await objects.findCommit(asked ?? 'HEAD');
  if (commit) return commit;
  if (asked !== undefined) throw new KatzError('commit_not_found', `"${asked}" is not a commit of this repository`);
  throw new KatzError('no_commits', 'This branch has no commit yet, and a manuscript is registered at a commit', {
    hint: 'Commit the manuscript first, with "git add" and "git commit"',
  });
}

async function sourceFile(repository: Repository, path: string | null | undefined): Promise<WorkTreeFile | undefined> {
  return path && existsSync(path) && statSync(path).isFile() ? describeFile(repository, path) : undefined;
}
