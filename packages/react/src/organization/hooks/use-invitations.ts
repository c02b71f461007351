import { useList } from '../../data/use-list.ts';
import { useOrganization } from '../../data/viewer.ts';

/** The invitations of the active organization, expired ones too. It needs `members.invite`. */
export function useInvitations() {
  const { organization, loading } = useOrganization();
  const id = organization?.id;

  const list = useList(
    ['invitations', id],
    id !== undefined &&
      ((api, after) => api.organizationInvitations({ id, after, includeExpired: true })),
  );
  return { ...list, loading: loading || list.loading };
}
