import { useQuery } from '@apollo/client/react';
import { Plus, Tag } from 'lucide-react';
import { useState } from 'react';
import { type RoleFragment, RolesDocument } from '../generated/operations.ts';
import { postern } from '../postern.ts';
import { useOrganization, useViewer } from '../shell/viewer.ts';
import { ConfirmButton, DialogButton } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Pending } from '../ui/problem.tsx';
import { Badge, Row, Rows, Tags } from '../ui/rows.tsx';
import { PermissionChoices } from './choices.tsx';

export function RolesPage() {
  const organizationId = useOrganization().id;
  const manages = useViewer().can('roles.manage');
  const { data, error } = useQuery(RolesDocument, { variables: { organizationId } });

  return (
    <Page
      title="Roles"
      lead="A member’s permissions reach every subgraph, in the token’s scope."
      action={
        manages && (
          <DialogButton
            className="button primary"
            label={
              <>
                <Plus /> New role
              </>
            }
            title="New role"
          >
            {(close) => <RoleForm close={close} />}
          </DialogButton>
        )
      }
    >
      {data?.organization ? (
        <Card title="All roles">
          <Rows>
            {data.organization.roles.map((role) => (
              <Row
                key={role.id}
                icon={<Tag />}
                title={
                  <>
                    {role.name} {role.builtIn && <Badge tone="accent">Built in</Badge>}
                  </>
                }
                detail={
                  <>
                    {role.description} <Tags names={role.permissions} />
                  </>
                }
              >
                {manages && role.slug !== 'owner' && (
                  <DialogButton label="Edit" aria-label={`Edit ${role.name}`} title={role.name}>
                    {(close) => <RoleForm role={role} close={close} />}
                  </DialogButton>
                )}
                {manages && !role.builtIn && (
                  <ConfirmButton
                    label="Delete"
                    title={`Delete ${role.name}?`}
                    action={() => postern.api.deleteRole({ organizationId, roleId: role.id })}
                  >
                    It is taken from every member and invitation that has it.
                  </ConfirmButton>
                )}
              </Row>
            ))}
          </Rows>
        </Card>
      ) : (
        <Pending error={error} />
      )}
    </Page>
  );
}

function RoleForm({ role, close }: { role?: RoleFragment; close(): void }) {
  const organizationId = useOrganization().id;
  // Remember the version that filled the form, so that saving cannot overwrite a later change.
  const [expectedVersion] = useState(role?.version);

  async function save({ text, optional, all }: Values) {
    const fields = {
      organizationId,
      name: text('name'),
      description: optional('description') ?? null,
      permissions: all('permissions'),
    };

    if (role) await postern.api.updateRole({ ...fields, roleId: role.id, expectedVersion });
    else await postern.api.createRole({ ...fields, slug: text('slug') });
    close();
  }

  return (
    <Form submit="Save role" onSubmit={save} onCancel={close}>
      <Field name="name" label="Name" defaultValue={role?.name} />
      {!role && (
        <Field
          name="slug"
          label="Slug"
          autoCapitalize="none"
          hint="For tokens, such as billing-admin. It never changes."
        />
      )}
      <Field
        name="description"
        label="Description"
        required={false}
        defaultValue={role?.description ?? ''}
      />
      <PermissionChoices name="permissions" chosen={role?.permissions} />
    </Form>
  );
}
