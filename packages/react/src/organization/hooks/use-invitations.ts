import { useOrganizationList } from '../../data/use-organization-data.ts';

/** The invitations of the active organization, expired ones too. It needs `members.invite`. */
export function useInvitations() {
  return useOrganizationList(['invitations'], (api, id, after) =>
    api.organizationInvitations({ id, after, includeExpired: true }),
  );
}
