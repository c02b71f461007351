import { callerAuthority, principalOf } from '../../core/access/authority.ts';
import { findStanding } from '../../core/access/membership-state.ts';
import { sessionGrants } from '../../core/access/session-rights.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import type { Organization } from '../../db/entities/organization.ts';

export interface Capabilities {
  organization: Organization | null;
  roleSlugs: string[];
  permissions: string[];
}

export async function readCapabilities(call: Call): Promise<Capabilities> {
  const { actor } = call;
  if (actor.kind === 'apiKey') {
    const creator = await findStanding(call, actor.key.organizationId, principalOf(actor));
    const { organization, permissions } = callerAuthority(call, creator);
    return { organization, roleSlugs: [], permissions };
  }

  const { user, session } = signedInUser(call);
  const standing = session.organizationId
    ? await findStanding(call, session.organizationId, user.id)
    : null;
  const place = standing && {
    ...standing,
    held: standing.roles.filter(({ slug }) => standing.roleSlugs.includes(slug)),
  };

  const holder = { superadmin: user.superadmin, mfa: session.mfa };
  const { organizationId, ...grants } = sessionGrants(call.config, holder, place);
  return { ...grants, organization: organizationId && standing ? standing.organization : null };
}
