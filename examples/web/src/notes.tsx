import {
  Protect,
  useAction,
  useData,
  useErrorText,
  useOrganization,
  usePostern,
} from '@postern/react';

interface Note {
  id: string;
  text: string;
}

// The gateway takes the organization from Postern, and its notes from the second subgraph.
const NOTES = '{ capabilities { organization { notes { id text } } } }';
const ADD =
  'mutation ($id: ID!, $text: String!) { addNote(organizationId: $id, text: $text) { id } }';
const CLEAR = 'mutation ($id: ID!) { clearNotes(organizationId: $id) }';

export function Notes() {
  const { organization, loading, error } = useOrganization();
  const errorText = useErrorText();

  if (loading) return null;
  if (organization) return <NotesOf key={organization.id} {...organization} />;
  if (error) return <p role="alert">{errorText(error)}</p>;

  return (
    <section className="notes">
      <h1>Notes belong to an organization</h1>
      <p>Create or choose one at the top of the page.</p>
    </section>
  );
}

function NotesOf({ id, name }: { id: string; name: string }) {
  const { request } = usePostern();
  const errorText = useErrorText();
  const change = useAction();

  const notes = useData(['notes'], () =>
    request<{ capabilities: { organization: { notes: Note[] } | null } }>(NOTES),
  );
  const list = notes.data?.capabilities.organization?.notes;
  const error = change.error ?? notes.error;

  async function add(form: HTMLFormElement) {
    const text = new FormData(form).get('text');
    if (await change.run(() => request(ADD, { id, text }))) form.reset();
  }

  return (
    <section className="notes">
      <h1>Notes of {name}</h1>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void add(event.currentTarget);
        }}
      >
        <label>
          New note <input name="text" required maxLength={280} autoComplete="off" />
        </label>
        <button type="submit">Add</button>
      </form>
      {error ? <p role="alert">{errorText(error)}</p> : null}

      {list?.length === 0 && <p>Nothing yet. Write the first one.</p>}
      <ul>
        {list?.map((note) => (
          <li key={note.id}>{note.text}</li>
        ))}
      </ul>

      {/* The subgraph asks for a step-up here, and the provider draws the dialog. */}
      <Protect permission="org.update">
        <button type="button" onClick={() => change.run(() => request(CLEAR, { id }))}>
          Delete all notes
        </button>
      </Protect>
    </section>
  );
}
