import { backend, steppedUpUnlessAdminKey } from '../../rules/backend.ts';
import { signedIn } from '../../rules/callers.ts';
import { permitted } from '../../rules/permission.ts';
import { chain, type Rules } from '../../rules/rule.ts';

export const connectedAppRules: Rules = {
  Query: {
    connectedApps: signedIn,
    userConnectedApps: backend('users.read'),
    organizationApps: permitted('org.apps.read'),
    organizationAppConsents: permitted('org.apps.read'),
  },
  Mutation: {
    revokeConnectedApp: signedIn,
    revokeUserConnectedApp: backend('users.write'),
    approveApp: permitted('org.apps.manage'),
    forbidApp: permitted('org.apps.manage'),
    resetApp: permitted('org.apps.manage'),
    setAppPolicy: chain(permitted('org.apps.manage'), steppedUpUnlessAdminKey),
  },
};
