import { signedInAs } from '../../../../core/call/actor-traits.ts';
import { Membership } from '../../../../db/entities/organization.ts';
import { readCapabilities } from '../../../../features/organizations/capabilities.ts';
import { createOrganization } from '../../../../features/organizations/create-organization.ts';
import {
  deleteOrganization,
  removeOrganization,
} from '../../../../features/organizations/delete-organization.ts';
import { listOwnOrganizations } from '../../../../features/organizations/list-organizations.ts';
import { leaveOrganization } from '../../../../features/organizations/members/end-membership.ts';
import { setHomeOrganization } from '../../../../features/organizations/set-home-organization.ts';
import { switchOrganization } from '../../../../features/organizations/switch-organization.ts';
import { updateOrganization } from '../../../../features/organizations/update-organization.ts';
import { deliverAccess } from '../../../http/deliver-tokens.ts';
import type { Resolvers } from '../../generated/types.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import { done } from '../done.ts';
import { batched } from '../loaders.ts';

const loadOwnMembership = batched(async ({ db, actor }, organizationId) => {
  const userId = signedInAs(actor)?.user.id;
  const memberships = userId
    ? await db.em.find(Membership, { userId, organizationId, status: 'ACTIVE' })
    : [];
  return new Map(memberships.map((one) => [one.organizationId, one]));
});

export const organizationResolvers: Resolvers = {
  Query: {
    organization: async (_, { id }, context) => (await loadAuthority(context, id)).organization,
    organizations: (_, page, context) => listOwnOrganizations(context, page),
    capabilities: (_, __, context) => readCapabilities(context),
  },

  Mutation: {
    createOrganization: async (_, { input }, context) => ({
      organization: await createOrganization(context, input),
    }),
    updateOrganization: async (_, { input }, context) => ({
      organization: await updateOrganization(context, input),
    }),
    deleteOrganization: async (_, { input }, context) =>
      deliverAccess(context, await deleteOrganization(context, input.organizationId)),
    deleteDirectoryOrganization: (_, { input }, context) =>
      done(removeOrganization(context, input.organizationId)),
    switchOrganization: async (_, { input }, context) =>
      deliverAccess(
        context,
        await switchOrganization(context, input.organizationId ?? null, !!input.remember),
      ),
    leaveOrganization: async (_, { input }, context) =>
      deliverAccess(context, await leaveOrganization(context, input.organizationId)),
    setHomeOrganization: (_, { input }, context) =>
      done(setHomeOrganization(context, input.organizationId ?? null)),
  },

  User: { organizations: ({ id }, page, context) => listOwnOrganizations(context, page, id) },

  // `deliverAccess` has made the new token's holder the caller, so these are their capabilities.
  SignedIn: { capabilities: (_, __, context) => readCapabilities(context) },
  AccessGrant: { capabilities: (_, __, context) => readCapabilities(context) },

  Organization: {
    __resolveReference: async ({ id }, context) => (await loadAuthority(context, id)).organization,
    myRoleSlugs: async ({ id }, _, context) =>
      (await loadOwnMembership(context, id))?.roleSlugs ?? [],
    isHome: async ({ id }, _, context) => (await loadOwnMembership(context, id))?.home ?? false,
  },
};
