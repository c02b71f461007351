import { useData } from '../../data/use-data.ts';
import { useOrganization } from '../../data/viewer.ts';

/** The organization that the session was in until it began to require a second factor, if any. */
export function useBarredOrganization() {
  const { organization, loading } = useOrganization();

  const { data } = useData(
    ['barredOrganization'],
    !loading &&
      !organization &&
      (async (api) => {
        const id = (await api.currentSession())?.organizationId;
        const memberships = id ? (await api.myMemberships({ first: 200 })).nodes : [];
        return memberships.find((one) => one.organizationId === id && one.needsMfa) ?? null;
      }),
  );
  return data ?? null;
}
