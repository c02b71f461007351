import type { ConnectedAppFragment, OrganizationAppFragment } from '@postern/client';
import { useList } from '../data/use-list.ts';
import { useOrganizationList } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';

export type ConnectedApp = ConnectedAppFragment;
export type OrganizationApp = OrganizationAppFragment;

const PAGE_SIZE = 20;

/** The third-party apps that the user has allowed, newest first. Run `revoke` with `useAction`. */
export function useConnectedApps() {
  const { api } = usePostern();
  const apps = useList(['account.connectedApps'], (api, after) =>
    api.connectedApps({ first: PAGE_SIZE, after }),
  );

  return {
    ...apps,
    revoke: ({ id }: ConnectedApp) => api.revokeConnectedApp({ connectedAppId: id }),
  };
}

/** The third-party apps of the active organization. Run the changes with `useAction`. */
export function useOrganizationApps() {
  const { api } = usePostern();
  const { organization, can } = useOrganization();
  const organizationId = organization?.id ?? '';
  const keyOf = ({ client }: OrganizationApp) => ({ organizationId, clientId: client.clientId });

  const apps = useOrganizationList<OrganizationApp>(
    ['organizationApps'],
    can('org.apps.read') &&
      ((api, id, after) => api.organizationApps({ organizationId: id, first: PAGE_SIZE, after })),
  );

  return {
    ...apps,
    approve: (app: OrganizationApp) => api.approveApp(keyOf(app)),
    forbid: (app: OrganizationApp) => api.forbidApp(keyOf(app)),
    reset: (app: OrganizationApp) => api.resetApp(keyOf(app)),
    setOnlyApproved: (onlyApprovedApps: boolean) =>
      api.setAppPolicy({ organizationId, onlyApprovedApps }),
  };
}

export type OrganizationApps = ReturnType<typeof useOrganizationApps>;

/** Who has connected one app to the active organization, and what each has allowed it. */
export function useAppConsents(clientId: string) {
  return useOrganizationList(['organizationAppConsents', clientId], (api, organizationId, after) =>
    api.organizationAppConsents({ organizationId, clientId, first: PAGE_SIZE, after }),
  );
}
