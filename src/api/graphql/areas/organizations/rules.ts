import { signedIn, superadmin } from '../../rules/callers.ts';
import { ofId, permitted } from '../../rules/permission.ts';
import { all, type Rule, type Rules } from '../../rules/rule.ts';
import { steppedUp } from '../../rules/step-up.ts';
import { thatUserOrSuperadmin } from '../../rules/that-user.ts';
import { userOrKey } from '../../rules/user-or-key.ts';

const steppedUpForMfa: Rule = {
  who: 'step-up to change `requireMfa`',
  check(context, args, parent) {
    if (Object(args.input).requireMfa != null) return steppedUp.check(context, args, parent);
  },
};

export const organizationRules: Rules = {
  Query: {
    organization: permitted('org.read', ofId),
    organizations: signedIn,
    directoryOrganizations: superadmin,
    capabilities: userOrKey,
  },
  Mutation: {
    createOrganization: signedIn,
    updateOrganization: all(permitted('org.update'), steppedUpForMfa),
    deleteOrganization: all(permitted('org.delete'), steppedUp),
    switchOrganization: signedIn,
    leaveOrganization: signedIn,
    setHomeOrganization: signedIn,
  },
  User: { organizations: thatUserOrSuperadmin },
  Organization: { __resolveReference: permitted('org.read', ofId) },
};
