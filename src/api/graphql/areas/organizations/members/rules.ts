import { adminKeyOf, signedInAs } from '../../../../../core/call/actor-traits.ts';
import { signedIn } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { permitted, permittedIn, shownIn } from '../../../rules/permission.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const thatMemberOrManager = when<{ userId: string }, { id: string }>(
  'That member, a member or an API key with `members.update` or `members.remove`, or an admin key with `organizations.read`',
  ({ actor }, { userId }) => signedInAs(actor)?.user.id !== userId,
  shownIn(ofParent, 'members.update', 'members.remove'),
);

const userOrAdminKey = when(
  'A signed-in user or an admin key',
  ({ actor }) => !adminKeyOf(actor),
  signedIn,
);

export const memberRules: Rules = {
  Mutation: {
    setMemberRoles: permitted('members.update'),
    transferOwnership: chain(userOrAdminKey, permitted('members.update')),
    suspendMember: permitted('members.update'),
    reactivateMember: permitted('members.update'),
    removeMember: permitted('members.remove'),
  },
  Organization: {
    members: permittedIn(ofParent, 'members.read'),
    member: permittedIn(ofParent, 'members.read'),
    memberImpact: thatMemberOrManager,
  },
};
