import { useData } from '../../data/use-data.ts';
import { useOrganization } from '../../data/viewer.ts';

/** The slugs and names of the organization's roles, or none for a user who may not list them. */
export function useRoleNames(id: string): { slug: string; name: string }[] {
  const { can } = useOrganization();

  return (
    useData(['roleNames', id], can('roles.read') && ((api) => api.organizationRoles({ id })))
      .data ?? []
  );
}
