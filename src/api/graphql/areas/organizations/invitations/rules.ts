import { withBotCheck } from '../../../rules/bot-check.ts';
import { anyone, signedIn } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { permitted, shownIn } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const invitationRules: Rules = {
  Query: { invitationPreview: anyone },
  Mutation: {
    inviteMember: withBotCheck(permitted('members.invite')),
    resendInvitation: withBotCheck(permitted('members.invite')),
    revokeInvitation: permitted('members.invite'),
    acceptInvitation: signedIn,
    declineInvitation: anyone,
    signUpWithInvitation: anyone,
  },
  Organization: { invitations: shownIn(ofParent, 'members.invite') },
};
