import { useList } from '../../data/use-list.ts';
import { usePostern } from '../../provider/context.ts';

/** The user's memberships, suspended ones too, and the way to make one of them active. */
export function useOrganizations({ search }: { search?: string } = {}) {
  const { api } = usePostern();
  const list = useList(['memberships', search], (api, after) =>
    api.myMemberships({ search, after }),
  );

  return {
    ...list,
    /** Makes an organization, or none, the active one: in every tab, and after the next sign-in. */
    async switchTo(organizationId: string | null): Promise<void> {
      await api.switchOrganization({ organizationId, remember: true });
    },
  };
}
