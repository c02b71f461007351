import { useQuery } from '@apollo/client/react';
import { PermissionsDocument, type RoleFragment, RolesDocument } from '../generated/operations.ts';
import { useOrganization, useViewer } from '../shell/viewer.ts';
import { Checkbox, Choices } from '../ui/fields.tsx';
import { Pending } from '../ui/problem.tsx';

// A user cannot assign permissions that they lack, so each list offers only what the user has, plus
// whatever is already selected.

export function RoleChoices({ chosen }: { chosen: string[] }) {
  const { can } = useViewer();
  const { data, error } = useQuery(RolesDocument, {
    variables: { organizationId: useOrganization().id },
  });
  if (!data?.organization) return <Unchanged name="roleSlugs" chosen={chosen} error={error} />;

  const isOffered = ({ slug, permissions }: RoleFragment) =>
    chosen.includes(slug) || permissions.every(can);
  return (
    <Choices name="roleSlugs" legend="Roles">
      {data.organization.roles.filter(isOffered).map(({ slug, name, description }) => (
        <Checkbox
          key={slug}
          name="roleSlugs"
          value={slug}
          label={name}
          hint={description}
          defaultChecked={chosen.includes(slug)}
        />
      ))}
    </Choices>
  );
}

export function PermissionChoices({ name, chosen = [] }: { name: string; chosen?: string[] }) {
  const { can } = useViewer();
  const { data, error } = useQuery(PermissionsDocument);
  if (!data) return <Unchanged name={name} chosen={chosen} error={error} />;

  return (
    <Choices name={name} legend="Permissions">
      {data.permissions
        .filter(({ key, grantable }) => grantable && (can(key) || chosen.includes(key)))
        .map(({ key, description }) => (
          <Checkbox
            key={key}
            name={name}
            value={key}
            label={key}
            hint={description}
            defaultChecked={chosen.includes(key)}
          />
        ))}
    </Choices>
  );
}

/**
 * Submits the current selection while the list is loading or has failed to load, so that saving the
 * form then does not clear it.
 */
function Unchanged({ name, chosen, error }: { name: string; chosen: string[]; error: unknown }) {
  return (
    <>
      {chosen.map((value) => (
        <input key={value} type="hidden" name={name} value={value} />
      ))}
      <Pending error={error} />
    </>
  );
}
