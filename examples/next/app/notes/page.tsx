import { listNotes, MAX_NOTE_LENGTH } from '../../lib/notes.ts';
import { postern } from '../../lib/postern.ts';
import { saveNote, signOut } from './actions.ts';

export default async function Notes() {
  const { session } = await postern.requireAuth();
  const notes = listNotes(session);

  return (
    <>
      <h1>{session.organizationId ? "Your organization's notes" : 'Your notes'}</h1>
      <form action={saveNote}>
        <input
          name="text"
          aria-label="New note"
          placeholder="New note"
          required
          pattern=".*\S.*"
          maxLength={MAX_NOTE_LENGTH}
        />
        <button type="submit">Add</button>
      </form>
      {notes.length === 0 && <p>There are no notes yet.</p>}
      <ul>
        {notes.map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
      </ul>
      <form action={signOut}>
        <a href="/api/notes">The same as JSON</a>
        <button type="submit">Sign out</button>
      </form>
    </>
  );
}
