import { planOf } from '../../../../../core/plans/plan.ts';
import { countSeatsUsed } from '../../../../../core/plans/seats.ts';
import { setOrganizationPlan } from '../../../../../features/plans/set-plan.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { batched } from '../../loaders.ts';

const loadSeatsUsed = batched(countSeatsUsed);

export const planResolvers: Resolvers = {
  Mutation: {
    setOrganizationPlan: async (_, { input }, context) => ({
      organization: await setOrganizationPlan(context, input),
    }),
  },

  Organization: {
    plan: (organization) => planOf(organization),
    seatsUsed: async ({ id }, _, context) => (await loadSeatsUsed(context, id)) ?? 0,
  },
};
