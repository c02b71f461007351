import { readMemberImpact } from '../../../../../features/organizations/member-impact.ts';
import { actionsOn } from '../../../../../features/organizations/members/allowed-actions.ts';
import {
  reactivateMember,
  setMemberRoles,
  suspendMember,
} from '../../../../../features/organizations/members/change-member.ts';
import { removeMember } from '../../../../../features/organizations/members/end-membership.ts';
import {
  findMember,
  listMembers,
} from '../../../../../features/organizations/members/list-members.ts';
import { transferOwnership } from '../../../../../features/organizations/members/transfer-ownership.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { loadAuthority } from '../../../rules/load-authority.ts';
import { done } from '../../done.ts';

export const memberResolvers: Resolvers = {
  Mutation: {
    setMemberRoles: async (_, { input }, context) => ({
      member: await setMemberRoles(context, input),
    }),
    transferOwnership: async (_, { input }, context) => ({
      member: await transferOwnership(context, input),
    }),
    suspendMember: async (_, { input }, context) => ({
      member: await suspendMember(context, input),
    }),
    reactivateMember: async (_, { input }, context) => ({
      member: await reactivateMember(context, input),
    }),
    removeMember: (_, { input }, context) => done(removeMember(context, input)),
  },

  Organization: {
    members: async ({ id }, filter, context) =>
      listMembers(context, await loadAuthority(context, id), filter),
    member: async ({ id }, { userId }, context) =>
      findMember(context, await loadAuthority(context, id), userId),
    memberImpact: async ({ id }, change, context) =>
      readMemberImpact(context, await loadAuthority(context, id), change),
  },

  Member: { allowedActions: (member, _, context) => actionsOn(context, member) },
};
