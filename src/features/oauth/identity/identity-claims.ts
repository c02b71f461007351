import { SUPERADMIN } from '../../../core/access/permissions.ts';
import type { Profile, UserActor } from '../../../core/call/actor.ts';
import { rightsOfGrant } from '../../../core/sessions/grant-claims.ts';
import { findTokenHolder } from '../../../core/sessions/read-sessions.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { findAvatarUrls } from '../../avatars/avatars.ts';
import type { ClientCall } from '../grants/open-grant.ts';

/** The claims that each scope gives. */
export const claimsByScope = {
  profile: ['name', 'preferred_username', 'picture', 'locale'],
  email: ['email', 'email_verified'],
  organization: ['org', 'org_slug', 'org_name', 'roles', 'groups'],
} as const;

/** A claim without a value is left out, as OpenID Connect asks. */
type ClaimsOf<Scope extends keyof typeof claimsByScope> = Partial<
  Record<(typeof claimsByScope)[Scope][number], unknown>
>;

async function profileClaims(
  call: ClientCall,
  user: Profile,
  scopes: string[],
): Promise<ClaimsOf<'profile'>> {
  // Software finds its own account by this name, so it must not be an address that anyone may claim.
  const showsAddress = scopes.includes('email') && user.emailVerified;

  return {
    name: user.displayName ?? undefined,
    preferred_username: showsAddress ? user.email : user.id,
    picture: (await findAvatarUrls(call, [user.id])).get(user.id),
    locale: user.locale ?? undefined,
  };
}

/** Anyone can found an organization and take a free slug, so a group names it by its id. */
function groupsOf(organizationId: string | null, roles: string[]): string[] {
  const groups = roles.map((role) => (role === SUPERADMIN ? role : `${organizationId}:${role}`));
  return organizationId ? [organizationId, ...groups] : groups;
}

async function organizationClaims(
  call: ClientCall,
  sessionId: string,
): Promise<ClaimsOf<'organization'>> {
  const holder = await findTokenHolder(call, sessionId);
  if (!holder?.session.access) return {};

  const rights = rightsOfGrant(call, call.client, holder, holder.session.access);
  const { organizationId: id, roleSlugs: roles } = rights;
  const organization = id ? await call.db.em.findOne(Organization, id) : null;

  return {
    org: organization?.id,
    org_slug: organization?.slug,
    org_name: organization?.name,
    roles,
    groups: groupsOf(id, roles),
  };
}

/** What an ID token and userinfo say about the user of a live grant, as it is now. */
export async function identityClaims(
  call: ClientCall,
  { user, session }: UserActor,
  scopes: string[],
): Promise<Record<string, unknown>> {
  const email: ClaimsOf<'email'> = { email: user.email, email_verified: user.emailVerified };

  return {
    sub: user.id,
    ...(scopes.includes('profile') && (await profileClaims(call, user, scopes))),
    ...(scopes.includes('email') && email),
    ...(scopes.includes('organization') && (await organizationClaims(call, session.id))),
  };
}
