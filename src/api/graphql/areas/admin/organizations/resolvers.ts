import { addMemberDirectly } from '../../../../../features/admin/organizations/add-member-directly.ts';
import {
  countInDirectory,
  countMembers,
} from '../../../../../features/admin/organizations/counts.ts';
import { createOrganizationForOwner } from '../../../../../features/admin/organizations/create-for-owner.ts';
import {
  findOrganizationBy,
  searchOrganizations,
} from '../../../../../features/admin/organizations/search-organizations.ts';
import {
  restoreOrganization,
  suspendOrganization,
} from '../../../../../features/admin/organizations/suspend-organization.ts';
import { listUserMemberships } from '../../../../../features/admin/organizations/user-memberships.ts';
import type { Context } from '../../../context.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { batched, loadUser } from '../../loaders.ts';

const counts = new WeakMap<Context, Map<string, Promise<number>>>();

/** Counts a thing once in a request, however many aliases ask for it. */
function countOnce(context: Context, key: string, count: () => Promise<number>): Promise<number> {
  const known = counts.get(context) ?? new Map<string, Promise<number>>();
  const number = known.get(key) ?? count();
  counts.set(context, known.set(key, number));
  return number;
}

const directoryCount =
  (counted: Parameters<typeof countInDirectory>[1]) =>
  (_: unknown, __: unknown, context: Context) =>
    countOnce(context, counted, () => countInDirectory(context, counted));

const loadMemberCount = batched(countMembers);

export const organizationAdminResolvers: Resolvers = {
  Query: {
    directoryOrganizations: (_, request, context) => searchOrganizations(context, request),
    organizationByExternalId: (_, { externalId }, context) =>
      findOrganizationBy(context, { externalId }),
    organizationBySlug: (_, { slug }, context) => findOrganizationBy(context, { slug }),
    userMemberships: (_, request, context) => listUserMemberships(context, request),
    directoryCounts: () => ({}),
  },

  Mutation: {
    createOrganizationForOwner: async (_, { input }, context) => ({
      organization: await createOrganizationForOwner(context, input),
    }),
    addMember: async (_, { input }, context) => ({
      member: await addMemberDirectly(context, input),
    }),
    suspendOrganization: async (_, { input }, context) => ({
      organization: await suspendOrganization(context, input.organizationId),
    }),
    restoreOrganization: async (_, { input }, context) => ({
      organization: await restoreOrganization(context, input.organizationId),
    }),
  },

  DirectoryCounts: {
    users: directoryCount('users'),
    organizations: directoryCount('organizations'),
    members: directoryCount('members'),
  },

  Organization: {
    status: ({ suspendedAt }) => (suspendedAt ? 'SUSPENDED' : 'ACTIVE'),
    memberCount: ({ id }, _, context) => {
      const count = async () => (await loadMemberCount(context, id)) ?? 0;
      return context.mutated ? count() : countOnce(context, id, count);
    },
  },

  Member: { user: async ({ userId }, _, context) => (await loadUser(context, userId)) ?? null },
};
