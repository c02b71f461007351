import { anyone } from '../../../rules/callers.ts';
import { ofParent, permitted } from '../../../rules/permission.ts';
import { all, type Rules } from '../../../rules/rule.ts';
import { steppedUp } from '../../../rules/step-up.ts';

const steppedUpManager = all(permitted('sso.manage'), steppedUp);

export const ssoRules: Rules = {
  Query: { ssoRoute: anyone },
  Mutation: {
    startSsoSignIn: anyone,
    createSsoConnection: steppedUpManager,
    updateSsoConnection: steppedUpManager,
    deleteSsoConnection: steppedUpManager,
    addSsoDomain: steppedUpManager,
    // It is tried again and again while DNS catches up, and the record is its own proof.
    verifySsoDomain: permitted('sso.manage'),
    updateSsoDomain: steppedUpManager,
    removeSsoDomain: steppedUpManager,
  },
  Organization: { ssoConnections: permitted('sso.manage', ofParent) },
};
