import { defineTexts } from '../../languages/define-texts.ts';

export const organizations = defineTexts('errors', {
  notAMember: 'You are not an active member of that organization.',
  membershipSuspended: 'Your membership is suspended.',
  organizationSuspended: 'That organization is suspended. Contact support to have it restored.',
  organizationNeedsMfa:
    'That organization requires two-step verification. Set it up if you have not yet, and confirm with it.',
  organizationNotActive: 'That organization is not your active one. Switch to it first.',
  permissionRequired: 'This needs the permission {permission}.',
  permissionNotHeld: 'You do not hold {permissions} yourself.',
  unknownPermission: '"{permission}" is not a permission that can be granted.',
  ownerRequired: 'Only an owner may make, change or remove an owner.',
  chooseAnotherActiveMember: 'Choose another member, who is not suspended.',
  organizationSlugTaken: 'Another organization has this identifier.',
  tooManyMemberships: 'A user can be in at most {max} organizations.',
  noFreeSeat:
    'The organization has no free seat. One of its admins can free a seat or get a larger plan.',
  ssoNotInPlan: "The organization's plan does not include single sign-on.",
  organizationCreationNotAllowed:
    'You cannot create an organization here. Ask to be invited to one.',
  alreadyMember: 'This person is already a member.',
  inviteeSuspended: 'Belongs to a suspended member. Reactivate them instead.',
  invitationInvalid: 'The invitation is invalid, expired or already used.',
  invitationExpired: 'The invitation has expired.',
  invitationForOther: 'The invitation is for another address. Sign in with it.',
  inviteeHasAccount: 'This address has an account. Sign in, and then accept.',
  unknownRole: 'The organization has no role "{role}".',
  roleSlugTaken: 'The organization already has a role with this identifier.',
  tooManyRoles: 'An organization can have at most {max} roles.',
  tooManyRolesOfMember: 'Must have at most {max} roles.',
  ownerRoleFixed: 'The owner role cannot be changed.',
  builtInRoleFixed: 'A built-in role cannot be deleted.',
  templateRoleFixed:
    'The application defines this role for every organization, so it cannot be changed or deleted here.',
  roleSlugNotFreeYet:
    'A deleted role had this identifier, and is still being taken from its members. Try again in a few minutes.',
  roleIsSsoDefault: 'An SSO connection has this as its default role. Change that first.',
  appForbidden:
    '{organization} has forbidden the app "{app}". One of its admins can allow it again.',
  appNotApproved:
    '{organization} allows only approved apps. Ask one of its admins to approve "{app}".',
  tooManyAppDecisions: 'An organization can approve or forbid at most {max} apps.',
  tooManyConnectedApps:
    'You can connect at most {max} apps. Remove one on your account page, and try again.',
  lastOwner:
    '"{organization}" would have no active owner. Make someone else an owner first, or delete the organization.',
});
