import type { ObjectStore, TreeFile } from '../../git/object-store.ts';
import { FILE_MODE } from '../../git/tree.ts';
import { nestsDeeperThan } from '../../text/json-depth.ts';
import { MAX_PAYLOAD_DEPTH, parsePath, textPath } from '../format.ts';
import { admit, parseStoredJson, strayFile, type Admission, type Problem } from './admission.ts';
import type { StoredEvent } from './envelope.ts';
import { loadSchemas, type SchemaCheck } from './schemas.ts';

export async function admitFile(objects: ObjectStore, { path, mode, oid }: TreeFile): Promise<Admission> {
  const place = parsePath(path);
  if (mode !== FILE_MODE || !place) return { problem: strayFile(path) };
  const bytes = await objects.blob(oid);
  return admit(path, bytes, await loadSchemas(), place);
}

/** Reads an event from the ledger with the tree `root`, bringing in a payload that is stored as a text. */
export async function readEvent(objects: ObjectStore, root: string, file: TreeFile): Promise<Admission> {
  const admission = await admitFile(objects, file);
  if (admission.problem || admission.event?.data_text === undefined) return admission;
  const path = textPath(admission.event.data_text);
  const entry = await objects.entryAt(root, path);
  const isSound = entry && !(await admitFile(objects, { path, ...entry })).problem;
  admission.event.data = isSound ? parseStoredJson(await objects.blob(entry.oid)) : undefined;
  return admission;
}

/** Why this release cannot fold an admitted event, if it cannot. */
export function payloadProblem(
  event: StoredEvent,
  path: string,
  isKnownType: boolean,
  check: SchemaCheck,
): Problem | undefined {
  const problem = (code: string, why: string): Problem => ({ code, path, message: `${path} ${why}` });
  if (!isKnownType || event.v !== 1) {
    return problem('unknown_event', `is a "${event.type}" (v${event.v}) that only a later release can read`);
  }
  if (event.data_text !== undefined && event.data === undefined) {
    return problem('missing_payload', `keeps its payload in ${textPath(event.data_text)}, which is absent or damaged`);
  }
  const isTooDeep = nestsDeeperThan(event.data, MAX_PAYLOAD_DEPTH);
  const fault = isTooDeep ? 'it nests too deep' : check(`events/${event.type}`, event.data);
  return fault ? problem('invalid_event', `breaks the schema of "${event.type}": ${fault}`) : undefined;
}
