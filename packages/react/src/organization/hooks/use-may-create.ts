import { useOrganization, useSignInOptions } from '../../data/viewer.ts';

/** Whether the application lets this user create an organization. Undefined until that is known. */
export function useMayCreate(): boolean | undefined {
  const { data: options, loading } = useSignInOptions();
  const { roleSlugs } = useOrganization();
  if (loading) return undefined;

  // If the options failed to load, the server's answer to the form will tell.
  return options?.allowOrganizationCreation !== false || roleSlugs.includes('superadmin');
}
