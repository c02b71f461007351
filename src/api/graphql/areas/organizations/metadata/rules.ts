import type { MutationUpdateMemberArgs } from '../../../generated/types.ts';
import { backend } from '../../../rules/backend.ts';
import { permitted } from '../../../rules/permission.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const backendForAdminMetadata = when<MutationUpdateMemberArgs>(
  'a superadmin or an admin key to change `adminMetadata`',
  (_, { input }) => input.adminMetadata !== undefined,
  backend('organizations.write'),
);

export const organizationMetadataRules: Rules = {
  Mutation: { updateMember: chain(permitted('members.update'), backendForAdminMetadata) },
  Organization: { adminMetadata: backend('organizations.read') },
  Member: { adminMetadata: backend('organizations.read') },
};
