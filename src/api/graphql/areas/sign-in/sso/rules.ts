import { anyone, steppedUp } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { permitted, permittedIn } from '../../../rules/permission.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const steppedUpManager = chain<{ input: { organizationId: string } }>(
  permitted('sso.manage'),
  steppedUp,
);

export const ssoRules: Rules = {
  Query: { ssoRoute: anyone },
  Mutation: {
    startSsoSignIn: anyone,
    createSsoConnection: steppedUpManager,
    updateSsoConnection: steppedUpManager,
    deleteSsoConnection: steppedUpManager,
    addSsoDomain: steppedUpManager,
    // This needs no step-up: it is retried until DNS has propagated, and the DNS record is itself
    // the proof of ownership.
    verifySsoDomain: permitted('sso.manage'),
    updateSsoDomain: steppedUpManager,
    removeSsoDomain: steppedUpManager,
  },
  Organization: { ssoConnections: permittedIn(ofParent, 'sso.manage') },
};
