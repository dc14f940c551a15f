import { basename, join, resolve } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import { isFile } from '../../files/hash-file.ts';
import type { Commit } from '../../git/object-store.ts';
import { describeFiles, pathInWorkTree } from '../../git/work-tree.ts';
import { isDocumentName, readManuscript, type InputFile } from '../../review/intake/read-manuscript.ts';
import { encodingOf, readRevision } from '../../review/intake/read-revision.ts';
import { inputAt, readerUnder } from '../../review/intake/work-tree-files.ts';
import { chooseVersion } from '../../review/versions/active-version.ts';
import type { Manuscript } from '../../review/versions/register.ts';
import { inputsOf, type Registration } from '../../review/versions/registration.ts';
import { loadVersion } from '../../review/versions/version.ts';
import { short } from '../../text/plain.ts';
import type { Context } from '../core/context.ts';
import { readSettingsOf } from '../core/manuscript-settings.ts';
import { readSizeLimit, SETTINGS } from '../core/settings.ts';
import { readInput } from '../core/user-files.ts';

export interface Request {
  canonical: readonly string[];
  encoding: string | undefined;
  commit: string | undefined;
  source: { [Name in keyof Registration['source']]: string | undefined };
}

/** Reads the files that the user named, or else those of the last registration. */
export async function gatherManuscript(context: Context, at: Commit, request: Request): Promise<Manuscript> {
  const { repository, cwd } = context;
  const settings = await readSettingsOf(context);
  const last = request.canonical.length > 0 ? undefined : await lastRegistration(context, at);
  const committed =
    last && request.commit !== undefined ? await readRevision(repository, last, at.oid, settings) : undefined;
  if (committed) return committed;

  const inputs = last ? await inputsAgain(context, last) : await namedInputs(context, request.canonical);
  const { paths, format, ...content } = await readManuscript(inputs, {
    ...settings,
    encoding: request.encoding ?? (last && encodingOf(last)),
  });
  const given = request.source;
  const root = given.root ?? last?.source.root ?? null;
  const rootPath =
    root !== null && isFile(resolve(cwd, root)) ? await pathInWorkTree(repository, resolve(cwd, root)) : undefined;
  const files = await describeFiles(repository, [...new Set([...paths, ...(rootPath ? [rootPath] : [])])]);
  for (const { path, blob } of files.filter((file) => paths.includes(file.path))) {
    const entry = await repository.objects.entryAt(at.tree, path);
    if (entry?.oid !== blob)
      context.warn(`${path} ${entry ? 'has changes that are' : 'is'} not committed at ${short(at.oid)}`);
  }
  const own = inputs.every(({ isInRepository }) => isInRepository) ? inputs.map(({ path }) => path) : [];
  return {
    ...content,
    name: basename(inputs[0]?.path ?? ''),
    path: own[0] ?? null,
    inputs: own.length > 1 ? own : undefined,
    files,
    source: {
      format: given.format ?? last?.source.format ?? format,
      root,
      uri: given.uri ?? last?.source.uri ?? null,
      method: given.method ?? last?.source.method ?? (content.map ? 'git-katz' : 'unknown'),
    },
  };
}

async function namedInputs(context: Context, names: readonly string[]): Promise<InputFile[]> {
  const limit = await readSizeLimit(context.repository, SETTINGS.maxManuscriptSize);
  const inputs: InputFile[] = [];
  for (const name of names) {
    // A document's figures do not count against the size of its text.
    const file = await readInput(
      context,
      name,
      isDocumentName(name) ? SETTINGS.maxAttachmentSize : SETTINGS.maxManuscriptSize,
    );
    inputs.push(await inputAt(context.repository, file, limit));
  }
  return inputs;
}

async function lastRegistration({ ledger }: Context, at: Commit): Promise<Registration> {
  const snapshot = await ledger.read();
  const choice = await chooseVersion(snapshot, at);
  const registration = choice && (await loadVersion(snapshot, choice.commit)).registration;
  if (registration && inputsOf(registration).length > 0) return registration;
  const why = registration ? `${registration.name} is not a file of this repository` : 'nothing is registered yet';
  throw new KatzError('missing_argument', `"paper register" needs --canonical, since ${why}`, {
    hint: 'For example: git katz paper register --canonical paper.md',
  });
}

/** The registration may be a stranger's, so its paths are kept inside the work tree. */
async function inputsAgain({ repository, cwd }: Context, last: Registration): Promise<InputFile[]> {
  const root = (await repository.places()).workTree ?? cwd;
  const read = readerUnder(root, await readSizeLimit(repository, SETTINGS.maxAttachmentSize));
  const inputs: InputFile[] = [];
  for (const path of inputsOf(last)) {
    const bytes = await read(path);
    if (!bytes)
      throw new KatzError('file_not_found', `${join(root, path)} was registered last time, and is not there now`, {
        hint: 'Name the files with --canonical',
      });
    inputs.push({ path, isInRepository: true, bytes, read });
  }
  return inputs;
}
