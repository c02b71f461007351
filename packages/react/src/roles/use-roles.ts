import type { RequestOptions } from '@postern/client';
import type { Api } from '../data/cache.ts';
import { useOrganizationData } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';

export type Role = Awaited<ReturnType<Api['createRole']>>['role'];
type NewRole = Omit<Parameters<Api['createRole']>[0], 'organizationId'>;
type RoleChanges = Pick<Parameters<Api['updateRole']>[0], 'name' | 'description' | 'permissions'>;

/** The active organization's roles, which need `roles.read`. Run the changes with `useAction`. */
export function useRoles() {
  const { api } = usePostern();
  const { organization, can } = useOrganization();
  const organizationId = organization?.id ?? '';

  const roles = useOrganizationData<Role[]>(
    ['roleDefinitions'],
    can('roles.read') && (async (api, id) => (await api.organizationRoles({ id })) ?? []),
  );

  return {
    ...roles,
    create: (role: NewRole, request?: RequestOptions) =>
      api.createRole({ ...role, organizationId }, request),
    /** It is refused if the role has changed since it was read. */
    update: ({ id, version }: Role, changes: RoleChanges, request?: RequestOptions) =>
      api.updateRole({ ...changes, organizationId, roleId: id, expectedVersion: version }, request),
    remove: ({ id }: Role) => api.deleteRole({ organizationId, roleId: id }),
  };
}
