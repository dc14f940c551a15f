import { winner } from '../ledger/state/register.ts';
import type { Origin } from '../ledger/transaction.ts';
import { textOf } from '../library/records/prose.ts';
import { notesSet, prioritySet, statusSet } from '../library/records/reading-events.ts';
import { STATUSES, type Status } from '../library/records/shapes.ts';
import { sources } from '../library/records/sources.ts';
import { mayReplace, type Dewey } from './dewey.ts';
import { stringOr, type Fields } from './legacy-folder.ts';

export async function importState(
  { tx, folder }: Dewey,
  id: string,
  at: string,
  state: Fields,
  origin: Origin,
): Promise<void> {
  const path = `${at}state.json`;
  const known = (await tx.get(sources, id)) ?? sources.initial();
  const { priority } = state;
  const isNewPriority =
    typeof priority === 'number' && Number.isSafeInteger(priority) && priority !== winner(known.priority ?? []);
  const takesPriority = isNewPriority && mayReplace(known.priority, origin);

  const status = STATUSES.find((one) => one === (state.status ?? 'unread'));
  if (!status) folder.skip(path, `the status ${JSON.stringify(state.status)} is unknown`);
  const wanted = status ?? 'unread';
  const readAt = typeof state.last_read_at === 'string' ? folder.origin(state.last_read_at) : undefined;
  // What dewey keeps beside the status is what earlier statuses left behind.
  const steps: { status: Status; read?: true; origin: Origin }[] = [];
  if (typeof state.included === 'boolean' && state.included !== known.included)
    steps.push({ status: state.included ? 'included' : 'excluded', origin });
  if (readAt && readAt.at !== known.lastReadAt) steps.push({ status: 'read', read: true, origin: readAt });
  if (wanted === steps[0]?.status) steps.reverse();
  if (wanted !== (steps.at(-1)?.status ?? winner(known.status ?? [])?.status ?? 'unread'))
    steps.push({ status: wanted, origin });
  // A file that is missing or broken says nothing against what an earlier import took.
  const takesStatus = state.status !== undefined && mayReplace(known.status, origin);
  for (const { origin: by, ...step } of takesStatus ? steps : []) {
    const reason = step.status === status ? stringOr(state.reason, null) : null;
    await tx.append(sources, id, statusSet, { ...step, reason }, by);
  }
  if (takesPriority) await tx.append(sources, id, prioritySet, { priority }, origin);
}

export async function importNotes({ tx, folder }: Dewey, id: string, at: string, origin: Origin): Promise<void> {
  const text = folder.text(`${at}notes.md`);
  const { notes } = (await tx.get(sources, id)) ?? {};
  if (!text || textOf(notes).includes(text)) return;
  if (mayReplace([...(notes?.base ?? []), ...(notes?.additions ?? [])], origin))
    await tx.append(sources, id, notesSet, { text }, origin);
  else folder.skip(`${at}notes.md`, 'the notes have since been changed here, and stay as they are');
}
