import type { MemberStatus } from '@postern/client';
import { useList } from '../../data/use-list.ts';
import { useOrganization } from '../../data/viewer.ts';

export interface MemberFilter {
  search?: string;
  status?: MemberStatus;
  roleSlug?: string;
}

/** The members of the active organization. It needs `members.read`. */
export function useMembers({ search, status, roleSlug }: MemberFilter = {}) {
  const { organization, loading } = useOrganization();
  const id = organization?.id;

  const list = useList(
    ['members', id, search, status, roleSlug],
    id !== undefined &&
      ((api, after) => api.organizationMembers({ id, after, search, status, roleSlug })),
  );
  return { ...list, loading: loading || list.loading };
}
