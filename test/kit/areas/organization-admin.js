import { mutation } from '../client.js';

const ORGANIZATION = 'organization { id name slug externalId status suspendedAt version }';
const MEMBER = 'member { userId status roles { slug } version metadata }';

export const CREATE_FOR_OWNER = mutation(
  'createOrganizationForOwner',
  'CreateOrganizationForOwnerInput',
  ORGANIZATION,
);
export const ADD_MEMBER = mutation('addMember', 'AddMemberInput', MEMBER);
export const UPDATE_MEMBER = mutation('updateMember', 'UpdateMemberInput', MEMBER);
export const TRANSFER_OWNERSHIP = mutation('transferOwnership', 'MemberInput', MEMBER);
export const SUSPEND_ORGANIZATION = mutation(
  'suspendOrganization',
  'OrganizationInput',
  ORGANIZATION,
);
export const RESTORE_ORGANIZATION = mutation(
  'restoreOrganization',
  'OrganizationInput',
  ORGANIZATION,
);
