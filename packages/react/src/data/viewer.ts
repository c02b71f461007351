import { type Api, CAPABILITIES } from './cache.ts';
import { useData, useFixedData } from './use-data.ts';

export type SignInOptions = Awaited<ReturnType<Api['signInOptions']>>;
export type User = NonNullable<Awaited<ReturnType<Api['me']>>>;
export type Organization = NonNullable<Awaited<ReturnType<Api['capabilities']>>['organization']>;

/** The application's name, look and ways to sign in. */
export function useSignInOptions() {
  return useFixedData(['signInOptions'], (api) => api.signInOptions());
}

/** The signed-in user. `user` is null while it loads, and when nobody is signed in. */
export function useUser() {
  const { data, ...state } = useData(['me'], (api) => api.me());
  return { user: data ?? null, ...state };
}

/** The active organization, the features of its plan, and what the user may do there now. */
export function useOrganization() {
  const { data, ...state } = useData([CAPABILITIES], (api) => api.capabilities());
  const permissions = data?.permissions ?? [];
  const features = data?.features ?? [];

  return {
    organization: data?.organization ?? null,
    roleSlugs: data?.roleSlugs ?? [],
    permissions,
    can: (permission: string) => permissions.includes(permission),
    features,
    hasFeature: (feature: string) => features.includes(feature),
    ...state,
  };
}
