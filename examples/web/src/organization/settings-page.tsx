import { LogOut, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { refetchScreen } from '../apollo.ts';
import { withSecondFactor } from '../factors/with-second-factor.ts';
import { postern } from '../postern.ts';
import { useOrganization, useViewer } from '../shell/viewer.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Row, Rows } from '../ui/rows.tsx';
import { toast } from '../ui/toast.tsx';

export function SettingsPage() {
  const { id: organizationId, name } = useOrganization();
  const { can } = useViewer();

  return (
    <Page title="Settings" lead={`The name and the rules of ${name}.`}>
      {can('org.update') && (
        <Card title="General">
          <div className="card-body narrow">
            <SettingsForm />
          </div>
        </Card>
      )}

      <Card title="Leaving">
        <Rows>
          <Row
            icon={<LogOut />}
            title="Leave this organization"
            detail="Coming back takes a new invitation."
          >
            <ConfirmButton
              label="Leave"
              title={`Leave ${name}?`}
              action={() => postern.api.leaveOrganization({ organizationId })}
            >
              You lose your roles in it, and the API keys that you made there stop.
            </ConfirmButton>
          </Row>
          {can('org.delete') && (
            <Row icon={<Trash2 />} title="Delete this organization" detail="This cannot be undone.">
              <ConfirmButton
                label="Delete"
                title={`Delete ${name}?`}
                action={() => postern.api.deleteOrganization({ organizationId })}
              >
                Its memberships, invitations and API keys are removed for good.
              </ConfirmButton>
            </Row>
          )}
        </Rows>
      </Card>
    </Page>
  );
}

function SettingsForm() {
  const { id: organizationId, name, requireMfa } = useOrganization();
  // Only what was edited is sent, so that a save does not undo someone else's change.
  const [edits, setEdits] = useState<{ name?: string; requireMfa?: boolean }>({});

  async function save() {
    const changes = {
      organizationId,
      name: edits.name,
      // Sending `requireMfa` triggers a step-up, so it is sent only when it changes.
      requireMfa: edits.requireMfa === requireMfa ? undefined : edits.requireMfa,
    };
    await withSecondFactor(() => postern.api.updateOrganization(changes));
    await refetchScreen();
    setEdits({});
    toast('Settings saved');
  }

  return (
    <Form submit="Save" onSubmit={save}>
      <Field
        name="name"
        label="Name"
        autoComplete="organization"
        value={edits.name ?? name}
        onChange={({ target }) => setEdits({ ...edits, name: target.value })}
      />
      <Checkbox
        name="requireMfa"
        label="Require a second factor"
        hint="Members without one cannot enter until they add it."
        checked={edits.requireMfa ?? requireMfa}
        onChange={({ target }) => setEdits({ ...edits, requireMfa: target.checked })}
      />
    </Form>
  );
}
