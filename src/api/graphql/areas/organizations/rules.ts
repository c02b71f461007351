import { adminKeyOf } from '../../../../core/call/actor-traits.ts';
import { organizationDeletion } from '../../../../features/organizations/delete-organization.ts';
import { forbidden } from '../../../../platform/errors/errors.ts';
import type {
  MutationDeleteOrganizationArgs,
  MutationUpdateOrganizationArgs,
} from '../../generated/types.ts';
import {
  backend,
  steppedUpUnlessAdminKey,
  thatUserOrBackend,
  userSteppedUp,
} from '../../rules/backend.ts';
import { signedIn, steppedUp, userOrKey } from '../../rules/callers.ts';
import { ofId, ofParent } from '../../rules/locate.ts';
import { orRepeat } from '../../rules/or-repeat.ts';
import { permitted, permittedIn } from '../../rules/permission.ts';
import { chain, type Rules, rule, when } from '../../rules/rule.ts';
import { unlessOnlySelected } from '../../rules/unless-only-selected.ts';

/** The fields of `Organization` that check a permission of their own. */
const GUARDED_FIELDS = [
  'members',
  'member',
  'memberImpact',
  'seatsUsed',
  'invitations',
  'roles',
  'assignableRoles',
  'ssoConnections',
];

const steppedUpForMfa = when<MutationUpdateOrganizationArgs>(
  'step-up to change `requireMfa`',
  (_, { input }) => input.requireMfa != null,
  steppedUpUnlessAdminKey,
);

const backendForItsFields = when<MutationUpdateOrganizationArgs>(
  'a superadmin or an admin key to change `adminMetadata` or `externalId`',
  (_, { input }) => input.adminMetadata !== undefined || input.externalId !== undefined,
  backend('organizations.write'),
);

const noAdminKey = rule('No admin key', ({ actor }) => {
  if (!adminKeyOf(actor)) return;
  throw forbidden(
    'USER_REQUIRED',
    'An admin key deletes an organization with deleteDirectoryOrganization.',
  );
});

const deleter = orRepeat<MutationDeleteOrganizationArgs>(permitted('org.delete'), ({ input }) =>
  organizationDeletion(input.organizationId),
);

export const organizationRules: Rules = {
  Query: {
    organization: unlessOnlySelected(permittedIn(ofId, 'org.read'), GUARDED_FIELDS),
    organizations: signedIn,
    directoryOrganizations: backend('organizations.read'),
    capabilities: userOrKey,
  },
  Mutation: {
    createOrganization: signedIn,
    updateOrganization: chain(permitted('org.update'), steppedUpForMfa, backendForItsFields),
    deleteOrganization: chain(
      noAdminKey,
      { ...deleter, who: 'a member with `org.delete`' },
      steppedUp,
    ),
    deleteDirectoryOrganization: chain(backend('organizations.write'), userSteppedUp),
    switchOrganization: signedIn,
    leaveOrganization: signedIn,
    setHomeOrganization: signedIn,
  },
  User: { organizations: thatUserOrBackend(ofParent, 'organizations.read') },
  Organization: { __resolveReference: permittedIn(ofId, 'org.read') },
};
