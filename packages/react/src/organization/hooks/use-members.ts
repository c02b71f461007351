import type { MemberStatus } from '@postern/client';
import { useOrganizationList } from '../../data/use-organization-data.ts';

export interface MemberFilter {
  search?: string;
  status?: MemberStatus;
  roleSlug?: string;
}

/** The members of the active organization. It needs `members.read`. */
export function useMembers({ search, status, roleSlug }: MemberFilter = {}) {
  return useOrganizationList(['members', search, status, roleSlug], (api, id, after) =>
    api.organizationMembers({ id, after, search, status, roleSlug }),
  );
}
