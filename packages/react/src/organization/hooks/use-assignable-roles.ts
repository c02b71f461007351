import { useOrganizationData } from '../../data/use-organization-data.ts';

/** The roles that the user may give to someone. It needs `members.invite` or `members.update`. */
export function useAssignableRoles() {
  return useOrganizationData(
    ['assignableRoles'],
    async (api, id) => (await api.organizationAssignableRoles({ id })) ?? [],
  );
}
