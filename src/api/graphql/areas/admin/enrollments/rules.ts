import { callInApplication } from '../../../../../features/admin/applications/call-in-application.ts';
import { anyone, requireSuperadmin } from '../../../rules/callers.ts';
import type { Given } from '../../../rules/locate.ts';
import { given } from '../../../rules/locate.ts';
import type { Rules } from '../../../rules/rule.ts';
import { rule } from '../../../rules/rule.ts';

const applicationAdmin = rule<Given<{ applicationId?: string | null }>>(
  "A superadmin of the application's directory, or of the default one",
  async (context, args) => {
    requireSuperadmin(context);

    const { applicationId } = given(args);
    if (applicationId != null) await callInApplication(context, applicationId);
  },
);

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
