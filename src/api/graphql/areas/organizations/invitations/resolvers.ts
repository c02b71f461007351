import { ApiKey } from '../../../../../db/entities/organization.ts';
import { signUpWithInvitation } from '../../../../../features/methods/invitation/sign-up-with-invitation.ts';
import { acceptInvitation } from '../../../../../features/organizations/invitations/accept-invitation.ts';
import { declineInvitation } from '../../../../../features/organizations/invitations/decline-invitation.ts';
import { statusOf } from '../../../../../features/organizations/invitations/invitation-status.ts';
import {
  inviteMember,
  listInvitations,
  resendInvitation,
  revokeInvitation,
} from '../../../../../features/organizations/invitations/manage-invitations.ts';
import { previewInvitation } from '../../../../../features/organizations/invitations/read-invitation.ts';
import { deliverSignIn } from '../../../../http/deliver-tokens.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched, loadAdminKey } from '../../loaders.ts';

const loadKey = batched(async ({ db }, id) => {
  const keys = await db.em.find(ApiKey, { id });
  return new Map(keys.map((key) => [key.id, key]));
});

export const invitationResolvers: Resolvers = {
  Query: {
    invitationPreview: (_, { token }, context) => previewInvitation(context, token),
  },

  Mutation: {
    inviteMember: async (_, { input }, context) => ({
      invitation: await inviteMember(context, input),
    }),
    resendInvitation: async (_, { input }, context) => ({
      invitation: await resendInvitation(context, input),
    }),
    revokeInvitation: (_, { input }, context) => done(revokeInvitation(context, input)),
    acceptInvitation: async (_, { input }, context) => ({
      organization: await acceptInvitation(context, input.token),
    }),
    declineInvitation: (_, { input }, context) => done(declineInvitation(context, input.token)),
    signUpWithInvitation: async (_, { input }, context) =>
      deliverSignIn(context, await signUpWithInvitation(context, input)),
  },

  Organization: {
    invitations: ({ id }, request, context) => listInvitations(context, id, request),
  },

  Invitation: {
    status: (invitation, _, context) =>
      statusOf(context, invitation, {
        apiKey: (id) => loadKey(context, id),
        adminKey: (id) => loadAdminKey(context, id),
      }),
    inviterId: ({ inviterId, adminKeyId }) => inviterId ?? adminKeyId ?? '',
  },
};
