export interface Note {
  id: string;
  text: string;
}

export const MAX_NOTE_LENGTH = 200;
const MAX_NOTES = 50;

// This stands in for your database. It is global because Next.js bundles each route by itself.
declare global {
  var notesByOwner: Map<string, Note[]> | undefined;
}
globalThis.notesByOwner ??= new Map();
const notes = globalThis.notesByOwner;

interface Owner {
  userId: string;
  organizationId: string | null;
}

/** Notes belong to the active organization, or else to the user. The session says which. */
const keyOf = ({ organizationId, userId }: Owner) => organizationId ?? userId;

export function listNotes(owner: Owner): Note[] {
  return notes.get(keyOf(owner)) ?? [];
}

/** Returns null if the text is empty or too long. */
export function addNote(owner: Owner, text: unknown): Note | null {
  if (typeof text !== 'string' || !text.trim() || text.length > MAX_NOTE_LENGTH) return null;

  const note = { id: crypto.randomUUID(), text: text.trim() };
  notes.set(keyOf(owner), [note, ...listNotes(owner)].slice(0, MAX_NOTES));
  return note;
}
