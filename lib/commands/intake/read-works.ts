import { closeSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Aside } from '../../bibliography/entry.ts';
import { readBibliography } from '../../bibliography/formats.ts';
import { KatzError } from '../../errors/katz-error.ts';
import { isFile } from '../../files/hash-file.ts';
import { examineFile, mediaTypeOf } from '../../library/files/local-file.ts';
import { arrivalOfFile, arrivalsOf, type Arrivals } from '../../library/intake/read-arrivals.ts';
import { PDF } from '../../library/records/sources.ts';
import type { Context } from '../core/context.ts';
import { readSizeLimit, SETTINGS } from '../core/settings.ts';
import { readText } from '../core/user-files.ts';
import { Macros } from '../../bibliography/bibtex/macros.ts';

export interface Works extends Arrivals {
  asides: Aside[];
  /** What the first argument turned out to be. */
  inputType?: string;
}

/** Reads what the arguments of `add` name. Among several, one that cannot be read costs only itself. */
export async function readWorks(context: Context, names: readonly string[], encoding?: string): Promise<Works> {
  const read: Works[] = [];
  // As for BibTeX itself, a file may use the @string macros of those before it.
  const macros = new Macros();
  for (const name of names) {
    try {
      read.push(await readOne(context, name, macros, encoding));
    } catch (error) {
      if (names.length === 1 || !(error instanceof KatzError)) throw error;
      const { code, message } = error;
      read.push({
        arrivals: [],
        asides: [],
        problems: [{ file: name, line: null, key: null, message, code, severity: 'error' }],
      });
    }
  }
  return {
    arrivals: read.flatMap(({ arrivals }) => arrivals),
    problems: read.flatMap(({ problems }) => problems),
    asides: read.flatMap(({ asides }) => asides),
    inputType: read[0]?.inputType,
  };
}

async function readOne(context: Context, typed: string, macros: Macros, encoding?: string): Promise<Works> {
  const path = resolve(context.cwd, typed);
  const limit = await readSizeLimit(context.repository, SETTINGS.maxAttachmentSize);
  if (typed !== '-' && (mediaTypeOf(path) === PDF || startsLikePdf(path))) {
    return {
      arrivals: [arrivalOfFile(examineFile(path, limit, PDF), typed)],
      problems: [],
      asides: [],
      inputType: 'pdf',
    };
  }
  const file = await readText(context, typed, SETTINGS.maxBibliographySize, encoding);
  const bibliography = readBibliography(file.bytes.toString(), file.name, macros);
  const { format, asides } = bibliography;
  const arrivals = arrivalsOf(bibliography, file.name, file.path ? dirname(file.path) : context.cwd, limit);
  return { ...arrivals, asides, inputType: format.startsWith('bib') ? 'bib' : format };
}

function startsLikePdf(path: string): boolean {
  if (!isFile(path)) return false;
  const start = Buffer.alloc(5);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // Reading it as text will say what is wrong.
  }
  return start.toString('latin1') === '%PDF-';
}
