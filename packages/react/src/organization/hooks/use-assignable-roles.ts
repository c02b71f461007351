import { useData } from '../../data/use-data.ts';
import { useOrganization } from '../../data/viewer.ts';

/** The roles that the user may give to someone. It needs `members.invite` or `members.update`. */
export function useAssignableRoles() {
  const { organization, loading } = useOrganization();
  const id = organization?.id;

  const roles = useData(
    ['assignableRoles', id],
    id !== undefined && (async (api) => (await api.organizationAssignableRoles({ id })) ?? []),
  );
  return { ...roles, loading: loading || roles.loading };
}
