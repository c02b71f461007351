import { useData } from '../data/use-data.ts';
import { useList } from '../data/use-list.ts';

const PAGE_SIZE = 20;

/** Whether the user has a password. */
export function useHasPassword() {
  return useData(['account.hasPassword'], async (api) => (await api.meHasPassword()) === true);
}

/** The change of address that awaits its link. `data` is null if there is none. */
export function usePendingEmailChange() {
  return useData(['account.pendingEmailChange'], (api) => api.mePendingEmailChange());
}

/** The user's factors, passkeys and recovery codes. */
export function useMfaStatus() {
  return useData(['account.mfaStatus'], (api) => api.meMfa());
}

/** The outside accounts that sign the user in. */
export function useIdentities() {
  return useData(['account.identities'], (api) => api.identities());
}

/** The user's live sessions in all applications, newest first. */
export function useSessions() {
  return useList(['account.sessions'], (api, after) => api.sessions({ first: PAGE_SIZE, after }));
}

export function useTrustedBrowsers() {
  return useData(['account.trustedBrowsers'], (api) => api.trustedBrowsers());
}

export function useDevices() {
  return useData(['account.devices'], (api) => api.devices());
}

/** What happened to the account, newest first. `types` narrows it, as in `AuditFilter`. */
export function useSecurityHistory(types?: string[]) {
  return useList(['account.securityHistory', types], (api, after) =>
    api.securityHistory({ filter: { types }, first: PAGE_SIZE, after }),
  );
}

/** What deleting the account would take with it, and which organizations stand in the way. */
export function useAccountDeletionPreview() {
  return useData(['account.accountDeletionPreview'], (api) => api.accountDeletionPreview());
}

/** When an event of this type last happened to the account. Nothing is read unless `wanted`. */
export function useLastTimeOf(type: string, wanted: boolean): string | undefined {
  const { data } = useData(
    ['account.lastEvent', type],
    wanted && ((api) => api.securityHistory({ filter: { types: [type] }, first: 1 })),
  );
  return data?.nodes[0]?.createdAt;
}
