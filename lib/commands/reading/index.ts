import { appendInstructions, setInstructions, showInstructions } from './instructions.ts';
import { addSourceLink, listLinks, removeSourceLink } from './links.ts';
import { editNotes, setNotes, showNotes } from './notes.ts';
import { addToOrder, removeFromOrder, setOrder, showOrder } from './order.ts';
import { markRead, setPriority, setState, showState } from './state.ts';
import { addTags, listTags, removeTags } from './tags.ts';

export const commands = [
  setState,
  showState,
  setPriority,
  markRead,
  showNotes,
  setNotes,
  editNotes,
  addTags,
  removeTags,
  listTags,
  addSourceLink,
  listLinks,
  removeSourceLink,
  showOrder,
  setOrder,
  addToOrder,
  removeFromOrder,
  showInstructions,
  setInstructions,
  appendInstructions,
];
