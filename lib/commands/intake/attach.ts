import { resolve } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import { winners } from '../../ledger/state/register.ts';
import { Attacher } from '../../library/files/attacher.ts';
import { examineFile } from '../../library/files/local-file.ts';
import { detached } from '../../library/records/entry-events.ts';
import type { Attachment } from '../../library/records/shapes.ts';
import { sources } from '../../library/records/sources.ts';
import { command, sayText } from '../core/command.ts';
import { inputFile, text } from '../core/options.ts';
import { readSizeLimit, SETTINGS } from '../core/settings.ts';
import { changeSource, source } from '../core/source-options.ts';
import { storageOf, storageOptions } from './storage.ts';

export const attach = command({
  name: 'attach',
  action: 'source.attach',
  summary: 'Attach a file to a source',
  examples: ['roe2021 paper.pdf'],
  effect: 'writes',
  options: { source, file: inputFile('The file', { required: true, positional: true }), ...storageOptions },
  async run(context, input) {
    const storage = storageOf(input);
    const limit = await readSizeLimit(context.repository, SETTINGS.maxAttachmentSize);
    const file = examineFile(resolve(context.cwd, input.file), limit);
    return changeSource(context, input.source, async (tx, { id, key }) => {
      const attacher = new Attacher(tx, storage);
      const isNew = await attacher.attach(id, file);
      await attacher.finish();
      const said = isNew ? `Attached ${file.name} to ${key}` : `${key} has ${file.name} already`;
      return { source_id: id, name: file.name, content_hash: file.hash, already_attached: !isNew, text: said };
    });
  },
  render: sayText,
});

export const detach = command({
  name: 'detach',
  action: 'source.detach',
  summary: 'Take an attachment off a source',
  examples: ['roe2021 paper.pdf'],
  effect: 'removes',
  options: {
    source,
    name: text("The attachment's name, or the start of its hash", { required: true, positional: true }),
  },
  run: (context, input) =>
    changeSource(context, input.source, async (tx, found) => {
      const isNamed = ({ name, hash }: Attachment): boolean =>
        name === input.name || (input.name.length >= 6 && hash.startsWith(input.name));
      const [match, ...others] = found.attachments.filter(isNamed);
      const hint = `"git katz show ${found.id}" lists its attachments`;
      if (!match) throw new KatzError('file_not_found', `${found.key} has no attachment ${input.name}`, { hint });
      if (others.length > 0)
        throw new KatzError('ambiguous_id', `${found.key} has several files named ${input.name}`, { hint });
      for (const { id, state } of found.members) {
        if (winners(state.attachments ?? {}).some(isNamed))
          await tx.append(sources, id, detached, { hash: match.hash });
      }
      return { source_id: found.id, content_hash: match.hash, text: `Detached ${match.name} from ${found.key}` };
    }),
  render: sayText,
});
