import { listMemberships } from '../../../../../features/organizations/own/list-memberships.ts';
import { suggestOrganization } from '../../../../../features/organizations/own/suggest-organization.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const membershipResolvers: Resolvers = {
  Query: {
    myMemberships: (_, request, context) => listMemberships(context, request),
    suggestedOrganizationId: (_, __, context) => suggestOrganization(context),
  },
};
