import { posix } from 'node:path';
import type { Repository } from '../../git/repository.ts';
import type { Manuscript } from '../versions/register.ts';
import { inputsOf, type Registration } from '../versions/registration.ts';
import { readManuscript, type InputFile, type ReadSettings } from './read-manuscript.ts';

/** For a revision: what is staged. */
export const INDEX = ':0';

/** Whether two revisions have any of a registration's files in different forms. */
export async function filesDiffer(
  { objects }: Repository,
  { files }: { files: readonly { path: string }[] },
  a: string,
  b: string,
): Promise<boolean> {
  const pairs = await Promise.all(
    files
      .filter(({ path }) => !path.startsWith('../'))
      .map(({ path }) => Promise.all([a, b].map((revision) => objects.find(`${revision}:${path}`)))),
  );
  return pairs.some(([before, after]) => before?.oid !== after?.oid);
}

/** A registration's manuscript as a commit, or the index, has it. Undefined if its files are not there. */
export async function readRevision(
  { objects }: Repository,
  model: Registration,
  revision: string,
  settings: ReadSettings,
): Promise<Manuscript | undefined> {
  const blobs = new Map<string, string>();
  const read = async (path: string): Promise<Buffer | undefined> => {
    // Git would take a path that starts with dots from the current folder.
    const object = /^(\.\.?\/|\/)/.test(posix.normalize(path))
      ? undefined
      : await objects.find(`${revision}:${posix.normalize(path)}`);
    if (object?.type === 'blob') blobs.set(path, object.oid);
    return object?.type === 'blob' ? object.bytes : undefined;
  };
  const inputs: InputFile[] = [];
  for (const path of inputsOf(model)) {
    const bytes = await read(path);
    if (bytes) inputs.push({ path, isInRepository: true, bytes, read });
  }
  if (inputs.length === 0) return undefined;
  const { paths, format: _, ...content } = await readManuscript(inputs, { encoding: encodingOf(model), ...settings });
  const others = model.files.map(({ path }) => path).filter((path) => path === model.source.root);
  await Promise.all(others.map(read));
  const files = [...new Set([...paths, ...others])].flatMap((path) => {
    const blob = blobs.get(path);
    return blob ? { path, blob } : [];
  });
  return { ...content, name: model.name, path: model.path, inputs: model.inputs, source: model.source, files };
}

/** One that the user had to name. The others are recognised again, which follows a file that has been saved anew. */
export function encodingOf({ encoding }: Registration): string | undefined {
  return /^(utf-|windows-1252$)/.test(encoding) ? undefined : encoding;
}
