import { useData } from '../../data/use-data.ts';
import { useSession } from '../../data/use-session.ts';

/**
 * Takes a session that began without an organization to the one that Postern suggests, and gives
 * whether that is under way. Postern suggests none once the session has made a choice. It runs as a
 * query, so that all the components of a page share one attempt.
 */
export function useResume(): boolean {
  const session = useSession();

  return useData(
    ['resumeOrganization'],
    !session?.organizationId &&
      (async (api) => {
        const organizationId = await api.suggestedOrganizationId();
        if (organizationId) await api.switchOrganization({ organizationId });
        return organizationId;
      }),
  ).loading;
}
