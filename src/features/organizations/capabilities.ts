import { permissionsOfScopes } from '../../core/access/admin-scopes.ts';
import { callerAuthority } from '../../core/access/authority.ts';
import { findMembershipState } from '../../core/access/membership-state.ts';
import { sessionRights } from '../../core/access/session-rights.ts';
import { adminKeyOf, apiKeyOf } from '../../core/call/actor-traits.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { planOf } from '../../core/plans/plan.ts';
import type { Organization } from '../../db/entities/organization.ts';

export interface Capabilities {
  organization: Organization | null;
  roleSlugs: string[];
  permissions: string[];
  features: string[];
}

export async function readCapabilities(call: Call): Promise<Capabilities> {
  const adminKey = adminKeyOf(call.actor);
  if (adminKey) {
    const permissions = permissionsOfScopes(call.config, adminKey.scopes);
    return { organization: null, roleSlugs: [], permissions, features: [] };
  }

  const key = apiKeyOf(call.actor);
  if (key) {
    const creator = await findMembershipState(call, key.organizationId, key.userId);
    const { organization, permissions } = callerAuthority(call, creator);
    return { organization, roleSlugs: [], permissions, features: planOf(organization).features };
  }

  const { user, session } = signedInUser(call);
  const membership = session.organizationId
    ? await findMembershipState(call, session.organizationId, user.id)
    : null;
  const inSession =
    membership && !membership.organization.suspendedAt
      ? {
          ...membership,
          held: membership.roles.filter(({ slug }) => membership.roleSlugs.includes(slug)),
        }
      : null;

  const holder = { superadmin: user.superadmin, mfa: session.mfa };
  const { organizationId, ...rights } = sessionRights(call.config, holder, inSession);
  const organization = organizationId && membership ? membership.organization : null;
  return { ...rights, organization, features: organization?.plan?.features ?? [] };
}
