import { checkNotSuspended, requirePermission } from '../../../../../core/access/authority.ts';
import { signedInAs } from '../../../../../core/call/actor-traits.ts';
import type { Member } from '../../../../../features/organizations/members/list-members.ts';
import type { MutationUpdateMemberArgs } from '../../../generated/types.ts';
import { backend } from '../../../rules/backend.ts';
import { loadAuthority, loadMembershipState } from '../../../rules/load-authority.ts';
import { permitted } from '../../../rules/permission.ts';
import { chain, type Rules, rule, when } from '../../../rules/rule.ts';

/** A member need not have it active, so that a list of their organizations can show a logo. */
const anyMemberOrReader = rule<unknown, { id: string }>(
  'Any active member, an API key with `org.read`, or an admin key with `organizations.read`',
  async (context, _, { id }) => {
    const state = signedInAs(context.actor) && (await loadMembershipState(context, id));
    if (state?.status === 'ACTIVE' && !state.superadmin) checkNotSuspended(state.organization);
    else requirePermission(await loadAuthority(context, id), 'org.read');
  },
);

const readerOfMembers = rule<unknown, Member>(
  'A member or an API key with `members.read`, or an admin key with `organizations.read`',
  (_, __, { readWith }) => void requirePermission(readWith, 'members.read'),
);

const backendForAdminMetadata = when<MutationUpdateMemberArgs>(
  'a superadmin or an admin key to change `adminMetadata`',
  (_, { input }) => input.adminMetadata !== undefined,
  backend('organizations.write'),
);

export const organizationMetadataRules: Rules = {
  Mutation: { updateMember: chain(permitted('members.update'), backendForAdminMetadata) },
  Organization: { metadata: anyMemberOrReader, adminMetadata: backend('organizations.read') },
  Member: { metadata: readerOfMembers, adminMetadata: backend('organizations.read') },
};
