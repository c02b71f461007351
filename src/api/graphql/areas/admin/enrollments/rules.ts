import type { AdminScope } from '../../../../../core/access/admin-scopes.ts';
import { callInApplication } from '../../../../../features/admin/applications/call-in-application.ts';
import { requireBackend } from '../../../rules/backend.ts';
import { anyone } from '../../../rules/callers.ts';
import type { Given } from '../../../rules/locate.ts';
import { given } from '../../../rules/locate.ts';
import type { Rules } from '../../../rules/rule.ts';
import { type Rule, rule } from '../../../rules/rule.ts';

function applicationAdmin(scope: AdminScope): Rule<Given<{ applicationId?: string | null }>> {
  const who = `A superadmin of the application's directory or of the default one, or an admin key of its directory with \`${scope}\``;

  return rule(who, async (context, args) => {
    requireBackend(context, scope);
    const { applicationId } = given(args);
    if (applicationId != null) await callInApplication(context, applicationId);
  });
}

const reads = applicationAdmin('users.read');
const changes = applicationAdmin('users.write');

export const enrollmentRules: Rules = {
  Query: { enrollments: reads, inviteCodes: reads },
  Mutation: {
    redeemInviteCode: anyone,
    signInWithInviteCode: anyone,
    approveEnrollment: changes,
    rejectEnrollment: changes,
    suspendEnrollment: changes,
    reinstateEnrollment: changes,
    createInviteCode: changes,
    revokeInviteCode: changes,
  },
};
