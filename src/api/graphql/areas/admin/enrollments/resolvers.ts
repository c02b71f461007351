import { User } from '../../../../../db/entities/user.ts';
import {
  type DecisionInput,
  type DecisionName,
  decideEnrollment,
} from '../../../../../features/admin/applications/decide-enrollment.ts';
import {
  createInviteCode,
  listInviteCodes,
  revokeInviteCode,
  statusOfInviteCode,
} from '../../../../../features/admin/applications/invite-codes.ts';
import { listEnrollments } from '../../../../../features/admin/applications/list-enrollments.ts';
import { redeemInviteCode } from '../../../../../features/methods/invite-code/redeem-invite-code.ts';
import { signInWithInviteCode } from '../../../../../features/methods/invite-code/sign-in-with-invite-code.ts';
import { deliverSignIn } from '../../../../http/deliver-tokens.ts';
import type { Context } from '../../../context.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched } from '../../loaders.ts';

/**
 * Loads the user of an enrollment. Unlike `loadUser` it does not filter by directory, because a
 * superadmin of the default directory may read the enrollments of every directory.
 */
const loadEnrolledUser = batched(async ({ db }, ids) => {
  const users = await db.em.find(
    User,
    { id: ids },
    { fields: ['email', 'emailVerified', 'displayName'] },
  );
  return new Map(users.map((user) => [user.id, user]));
});

function decide(name: DecisionName) {
  return async (_: unknown, { input }: { input: DecisionInput }, context: Context) => ({
    enrollment: await decideEnrollment(context, name, input),
  });
}

export const enrollmentResolvers: Resolvers = {
  Query: {
    enrollments: (_, filter, context) => listEnrollments(context, filter),
    inviteCodes: (_, filter, context) => listInviteCodes(context, filter),
  },

  Mutation: {
    redeemInviteCode: async (_, { input }, context) =>
      deliverSignIn(context, await redeemInviteCode(context, input)),
    signInWithInviteCode: async (_, { input }, context) =>
      deliverSignIn(context, await signInWithInviteCode(context, input)),

    approveEnrollment: decide('approve'),
    rejectEnrollment: decide('reject'),
    suspendEnrollment: decide('suspend'),
    reinstateEnrollment: decide('reinstate'),

    createInviteCode: (_, { input }, context) => createInviteCode(context, input),
    revokeInviteCode: (_, { input }, context) => done(revokeInviteCode(context, input)),
  },

  Enrollment: {
    email: async ({ userId }, _, context) =>
      (await loadEnrolledUser(context, userId))?.email ?? null,
    emailVerified: async ({ userId }, _, context) =>
      (await loadEnrolledUser(context, userId))?.emailVerified ?? false,
    displayName: async ({ userId }, _, context) =>
      (await loadEnrolledUser(context, userId))?.displayName ?? null,
  },

  InviteCode: { status: (code, _, { clock }) => statusOfInviteCode(code, clock.now()) },
};
