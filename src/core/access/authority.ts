import type { Organization } from '../../db/entities/organization.ts';
import type { OrganizationRole } from '../../db/queries/roles-of.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import {
  forbidden,
  notFound,
  type PosternError,
  unauthenticated,
} from '../../platform/errors/errors.ts';
import type { LiveSession } from '../call/actor.ts';
import { traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import {
  hasAdminScope,
  permissionsOfScopes,
  requireAdminScope,
  scopeThatGives,
  scopeThatShows,
} from './admin-scopes.ts';
import type { MembershipState } from './membership-state.ts';
import {
  assignablePermissions,
  type OrganizationPermission,
  OWNER,
  permissionsOf,
} from './permissions.ts';

/** What someone may do in one organization. */
export interface Authority {
  organization: Organization;
  /** Every role of the organization. */
  roles: OrganizationRole[];
  permissions: string[];
  /** Whether they may add, change and remove owners. */
  actsAsOwner: boolean;
  /** For an admin key, the scopes that its permissions come from. */
  adminScopes?: string[];
}

function fullAuthority(config: Config, { organization, roles }: MembershipState): Authority {
  return { organization, roles, permissions: assignablePermissions(config), actsAsOwner: true };
}

/** Returns a user's authority from their membership, regardless of any session. */
export function userAuthority(config: Config, membership: MembershipState): Authority {
  if (membership.superadmin) return fullAuthority(config, membership);

  const { organization, roles } = membership;
  const slugs = membership.status === 'ACTIVE' ? membership.roleSlugs : [];
  const held = roles.filter(({ slug }) => slugs.includes(slug));
  const permissions = permissionsOf(config, held);
  return { organization, roles, permissions, actsAsOwner: slugs.includes(OWNER) };
}

/** Returns an API key's authority: the scopes that its creator still has. It is never an owner. */
export function keyAuthority(
  config: Config,
  creator: MembershipState,
  scopes: string[],
): Authority {
  const authority = userAuthority(config, creator);
  const permissions = authority.permissions.filter((key) => scopes.includes(key));
  return { ...authority, permissions, actsAsOwner: false };
}

export function adminKeyAuthority(
  config: Config,
  { organization, roles }: MembershipState,
  scopes: string[],
): Authority {
  const permissions = permissionsOfScopes(config, scopes);
  const actsAsOwner = hasAdminScope(scopes, 'organizations.write');
  return { organization, roles, permissions, actsAsOwner, adminScopes: scopes };
}

export function notAMember(): PosternError {
  return forbidden('NOT_A_MEMBER', errorTexts.notAMember());
}

export function mfaRequired(): PosternError {
  return forbidden('MFA_REQUIRED', errorTexts.organizationNeedsMfa());
}

export function organizationSuspended(): PosternError {
  return forbidden('ORGANIZATION_SUSPENDED', errorTexts.organizationSuspended());
}

export function checkNotSuspended({ suspendedAt }: Pick<Organization, 'suspendedAt'>): void {
  if (suspendedAt) throw organizationSuspended();
}

function notActive(): PosternError {
  return forbidden('ORGANIZATION_NOT_ACTIVE', errorTexts.organizationNotActive());
}

function sessionAuthority(
  config: Config,
  session: LiveSession,
  membership: MembershipState,
): Authority {
  const { organization } = membership;
  if (membership.superadmin) return fullAuthority(config, membership);

  // Only its members learn that an organization is suspended.
  if (membership.status === 'ACTIVE') checkNotSuspended(organization);
  if (session.organizationId !== organization.id) throw notActive();
  if (membership.status !== 'ACTIVE') throw notAMember();
  if (organization.requireMfa && !session.mfa) throw mfaRequired();
  return userAuthority(config, membership);
}

/**
 * Returns the caller's authority in an organization, or throws if they may not act there.
 * `membership` is that of the signed-in user, or of the API key's creator.
 */
export function callerAuthority(
  { actor, config }: Call,
  membership: MembershipState | null,
): Authority {
  const { authority } = traitsOf(actor);
  if (authority.from === 'nowhere') throw unauthenticated();
  if (!membership) throw notFound('organization');

  switch (authority.from) {
    case 'server':
      return fullAuthority(config, membership);
    case 'session':
      return sessionAuthority(config, authority.signedIn.session, membership);
    case 'adminKey':
      return adminKeyAuthority(config, membership, authority.key.scopes);
    case 'apiKey':
      if (authority.key.organizationId !== membership.organization.id) throw notActive();
      checkNotSuspended(membership.organization);
      return keyAuthority(config, membership, authority.key.scopes);
  }
}

export function requirePermission(authority: Authority, key: OrganizationPermission): void {
  if (authority.permissions.includes(key)) return;
  if (authority.adminScopes) requireAdminScope(authority.adminScopes, scopeThatGives(key));
  throw forbidden('PERMISSION_REQUIRED', errorTexts.permissionRequired({ permission: key }));
}

/**
 * Whether they may read what a permission guards. Some permissions both show and change a thing, and
 * a read-only admin key has only the first half of those.
 */
export function maySee({ permissions, adminScopes }: Authority, key: string): boolean {
  return adminScopes ? hasAdminScope(adminScopes, scopeThatShows(key)) : permissions.includes(key);
}

export function requireSight(authority: Authority, key: OrganizationPermission): void {
  if (authority.adminScopes) requireAdminScope(authority.adminScopes, scopeThatShows(key));
  else requirePermission(authority, key);
}
