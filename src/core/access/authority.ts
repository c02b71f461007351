import type { Organization, Role } from '../../db/entities/organization.ts';
import type { Config } from '../../platform/config/read-config.ts';
import {
  forbidden,
  notFound,
  type PosternError,
  unauthenticated,
} from '../../platform/errors/errors.ts';
import type { Actor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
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
  roles: Role[];
  permissions: string[];
  /** May make, change and remove owners. */
  actsAsOwner: boolean;
}

function fullAuthority(config: Config, { organization, roles }: MembershipState): Authority {
  return { organization, roles, permissions: assignablePermissions(config), actsAsOwner: true };
}

/** What a user holds, whichever session they use. */
export function userAuthority(config: Config, membership: MembershipState): Authority {
  if (membership.superadmin) return fullAuthority(config, membership);

  const { organization, roles } = membership;
  const slugs = membership.status === 'ACTIVE' ? membership.roleSlugs : [];
  const held = roles.filter(({ slug }) => slugs.includes(slug));
  const permissions = permissionsOf(config, held);
  return { organization, roles, permissions, actsAsOwner: slugs.includes(OWNER) };
}

/** A key holds those of its scopes that its creator still holds, and is never an owner. */
export function keyAuthority(
  config: Config,
  creator: MembershipState,
  scopes: string[],
): Authority {
  const authority = userAuthority(config, creator);
  const permissions = authority.permissions.filter((key) => scopes.includes(key));
  return { ...authority, permissions, actsAsOwner: false };
}

/** The user from whom an actor's authority comes. */
export function principalOf(actor: Actor): string | null {
  if (actor.kind === 'user') return actor.user.id;
  return actor.kind === 'apiKey' ? actor.key.userId : null;
}

export function notAMember(): PosternError {
  return forbidden('NOT_A_MEMBER', 'You are not an active member of that organization.');
}

export function mfaRequired(): PosternError {
  return forbidden(
    'MFA_REQUIRED',
    'That organization requires a second factor. Enroll one if you have none, and step up with it.',
  );
}

function notActive(): PosternError {
  return forbidden('ORGANIZATION_NOT_ACTIVE', 'That organization is not your active one.');
}

/** The caller's authority, given the membership of their principal. Throws if they have no place. */
export function callerAuthority(
  { actor, config }: Call,
  membership: MembershipState | null,
): Authority {
  if (actor.kind === 'anonymous') throw unauthenticated();
  if (!membership) throw notFound('organization');
  if (actor.kind === 'operator' || (actor.kind === 'user' && membership.superadmin)) {
    return fullAuthority(config, membership);
  }

  const { organization } = membership;
  if (actor.kind === 'apiKey') {
    if (actor.key.organizationId !== organization.id) throw notActive();
    return keyAuthority(config, membership, actor.key.scopes);
  }

  if (actor.session.organizationId !== organization.id) throw notActive();
  if (membership.status !== 'ACTIVE') throw notAMember();
  if (organization.requireMfa && !actor.session.mfa) throw mfaRequired();
  return userAuthority(config, membership);
}

export function requirePermission(authority: Authority, key: OrganizationPermission): void {
  if (authority.permissions.includes(key)) return;
  throw forbidden('PERMISSION_REQUIRED', `This needs the permission ${key}.`);
}
