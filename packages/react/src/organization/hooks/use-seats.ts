import { useOrganizationData } from '../../data/use-organization-data.ts';
import { useOrganization } from '../../data/viewer.ts';

export interface Seats {
  used: number;
  limit: number;
  full: boolean;
}

/**
 * The seats of the active organization. `seats` is null while they load, if the plan has no limit,
 * and for a user with neither `members.read` nor `members.invite`.
 */
export function useSeats() {
  const { organization, can } = useOrganization();
  const limit = organization?.plan.seatLimit;
  const { data: used, ...state } = useOrganizationData(
    ['seatsUsed'],
    !!limit &&
      (can('members.read') || can('members.invite')) &&
      ((api, id) => api.organizationSeatsUsed({ id })),
  );

  const seats: Seats | null = limit && used != null ? { used, limit, full: used >= limit } : null;
  return { seats, ...state };
}
