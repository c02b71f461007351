import { callInApplication } from '../../../../../features/admin/applications/call-in-application.ts';
import { anyone, superadmin } from '../../../rules/callers.ts';
import type { Rule, Rules } from '../../../rules/rule.ts';

const applicationAdmin: Rule = {
  who: "A superadmin of the application's directory, or of the default one",
  async check(context, args, parent) {
    await superadmin.check(context, args, parent);

    const { applicationId }: Record<string, unknown> = Object(args.input ?? args);
    if (typeof applicationId === 'string') await callInApplication(context, applicationId);
  },
};

export const enrollmentRules: Rules = {
  Query: { enrollments: applicationAdmin, inviteCodes: applicationAdmin },
  Mutation: {
    redeemInviteCode: anyone,
    signInWithInviteCode: anyone,
    approveEnrollment: applicationAdmin,
    rejectEnrollment: applicationAdmin,
    suspendEnrollment: applicationAdmin,
    reinstateEnrollment: applicationAdmin,
    createInviteCode: applicationAdmin,
    revokeInviteCode: applicationAdmin,
  },
};
