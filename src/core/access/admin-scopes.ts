import type { Config } from '../../platform/config/read-config.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { assignablePermissions } from './permissions.ts';

/** What an admin key can be allowed in its directory. */
export const adminScopes = {
  'users.read': 'Read, search and count users, with their sessions and enrollments',
  'users.write': 'Create, change, disable and delete users who are not staff',
  'organizations.read': 'Read, search and count organizations, their members and role templates',
  'organizations.write': 'Create, change and delete organizations, their members and their plans',
  'audit.read': 'Read the audit log',
  'webhooks.read': 'Read webhooks and their deliveries',
  'webhooks.manage': 'Create, change and delete webhooks',
};

export type AdminScope = keyof typeof adminScopes;

export function isAdminScope(text: string): text is AdminScope {
  return Object.hasOwn(adminScopes, text);
}

export const allAdminScopes = Object.keys(adminScopes).filter(isAdminScope);
export const readingScopes = allAdminScopes.filter((scope) => scope.endsWith('.read'));

/** A scope that writes includes the one that reads the same things. */
export function hasAdminScope(scopes: readonly string[], scope: AdminScope): boolean {
  return scopes.some((held) => held === scope || held.replace(/\.\w+$/, '.read') === scope);
}

export function requireAdminScope(scopes: readonly string[], scope: AdminScope): void {
  if (hasAdminScope(scopes, scope)) return;
  throw forbidden('SCOPE_REQUIRED', untranslated(`The admin key needs the scope ${scope}.`));
}

export function scopeThatGives(permission: string): AdminScope {
  if (permission === 'audit.read' || permission === 'webhooks.manage') return permission;
  return permission.endsWith('.read') ? 'organizations.read' : 'organizations.write';
}

/** The scope that reads what a permission guards, even where the permission also changes it. */
export function scopeThatShows(permission: string): AdminScope {
  if (permission === 'audit.read') return permission;
  return permission === 'webhooks.manage' ? 'webhooks.read' : 'organizations.read';
}

/** The permissions that an admin key has in every organization of its directory. */
export function permissionsOfScopes(config: Config, scopes: readonly string[]): string[] {
  return assignablePermissions(config).filter((key) => hasAdminScope(scopes, scopeThatGives(key)));
}
