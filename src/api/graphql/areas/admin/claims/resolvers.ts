import {
  deleteClaimTemplate,
  readClaimTemplate,
  setClaimTemplate,
} from '../../../../../features/admin/claims/claim-templates.ts';
import { describeTemplate } from '../../../../../features/admin/claims/describe-template.ts';
import { previewClaims } from '../../../../../features/admin/claims/preview-claims.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const claimResolvers: Resolvers = {
  Query: {
    applicationClaimTemplate: async (_, { applicationId }, context) => {
      const template = await readClaimTemplate(context, applicationId);
      return template && describeTemplate(template);
    },
    claimsPreview: (_, { input }, context) => previewClaims(context, input),
  },

  Mutation: {
    setClaimTemplate: async (_, { input }, context) => ({
      claimTemplate: describeTemplate(await setClaimTemplate(context, input)),
    }),
    deleteClaimTemplate: (_, { input }, context) => done(deleteClaimTemplate(context, input)),
  },
};
