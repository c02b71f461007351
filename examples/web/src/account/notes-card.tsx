import { useMutation, useQuery } from '@apollo/client/react';
import { StickyNote } from 'lucide-react';
import { AddNoteDocument, ClearNotesDocument, NotesDocument } from '../generated/operations.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { Pending } from '../ui/problem.tsx';
import { Row, Rows } from '../ui/rows.tsx';

/**
 * An example of a feature of your own. The gateway joins Postern's `me` with `notes` from the
 * second subgraph.
 */
export function NotesCard() {
  const { data, error } = useQuery(NotesDocument);
  const [addNote] = useMutation(AddNoteDocument);
  const [clearNotes] = useMutation(ClearNotesDocument);
  const notes = data?.me?.notes;

  async function add({ text, reset }: Values) {
    await addNote({ variables: { text: text('text') } });
    reset();
  }

  return (
    <Card
      title="Your notes"
      lead="From a second subgraph."
      action={
        notes &&
        notes.length > 0 && (
          <ConfirmButton label="Clear" title="Clear your notes?" action={() => clearNotes()}>
            All of them are deleted for good.
          </ConfirmButton>
        )
      }
    >
      <div className="card-body stack">
        <pre className="query">
          {'{ me { '}
          <i>id</i> <b>{'notes { text }'}</b>
          {' } }'}
        </pre>
        <div className="inline-form">
          <Form submit="Add" onSubmit={add}>
            <Field name="text" label="New note" maxLength={280} />
          </Form>
        </div>
      </div>
      {notes ? (
        <Rows empty="Nothing yet. Write the first one.">
          {notes.map(({ id, text }) => (
            <Row key={id} icon={<StickyNote />} title={text} />
          ))}
        </Rows>
      ) : (
        <Pending error={error} />
      )}
    </Card>
  );
}
