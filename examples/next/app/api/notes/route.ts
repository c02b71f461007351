import { addNote, listNotes, MAX_NOTE_LENGTH } from '../../../lib/notes.ts';
import { postern } from '../../../lib/postern.ts';

export const GET = postern.protect({}, (_request, { session }) =>
  Response.json({ notes: listNotes(session) }),
);

export const POST = postern.protect({}, async (request, { session }) => {
  const body = await request.json().catch(() => null);
  const note = addNote(session, body?.text);
  if (note) return Response.json({ note }, { status: 201 });

  const error = `Send JSON with a "text" of 1 to ${MAX_NOTE_LENGTH} characters.`;
  return Response.json({ error }, { status: 400 });
});
