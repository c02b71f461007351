import type { Config } from '../../../platform/config/read-config.ts';
import {
  directoryPermissions,
  type OrganizationPermission,
  organizationPermissions,
} from '../permissions.ts';

interface Conditions {
  /** The permissions that list what this one acts on. Holding it never implies them. */
  needs: OrganizationPermission[];
  assignsRoles: boolean;
  /** An API key cannot step up, so it cannot do what needs step-up. */
  apiKeyUse: 'FULL' | 'PARTIAL' | 'NONE';
}

export interface Permission extends Conditions {
  key: string;
  description: string;
  grantable: boolean;
}

const conditions = new Map<string, Partial<Conditions>>([
  ['org.update', { apiKeyUse: 'PARTIAL' }],
  ['org.delete', { apiKeyUse: 'NONE' }],
  ['org.apps.read', { needs: ['members.read'] }],
  ['org.apps.manage', { needs: ['org.apps.read', 'members.read'], apiKeyUse: 'PARTIAL' }],
  ['members.invite', { assignsRoles: true }],
  ['members.update', { needs: ['members.read'], assignsRoles: true }],
  ['members.remove', { needs: ['members.read'] }],
  ['roles.manage', { needs: ['roles.read'] }],
  ['api_keys.manage', { needs: ['api_keys.read'], apiKeyUse: 'PARTIAL' }],
  ['audit.read', { needs: ['members.read'] }],
  ['sso.manage', { assignsRoles: true, apiKeyUse: 'PARTIAL' }],
] satisfies [OrganizationPermission, Partial<Conditions>][]);

function describe(entries: Iterable<[string, string]>, grantable: boolean): Permission[] {
  return [...entries].map(([key, description]) => ({
    key,
    description,
    grantable,
    needs: [],
    assignsRoles: false,
    apiKeyUse: grantable ? 'FULL' : 'NONE',
    ...conditions.get(key),
  }));
}

export function listPermissions(config: Config): Permission[] {
  return [
    ...describe(Object.entries(organizationPermissions), true),
    ...describe(config.permissions, true),
    ...describe(Object.entries(directoryPermissions), false),
  ];
}
