import { steppedUpUnlessAdminKey } from '../../../rules/backend.ts';
import { anyone } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { permitted, shownIn } from '../../../rules/permission.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const steppedUpManager = chain<{ input: { organizationId: string } }>(
  permitted('sso.manage'),
  steppedUpUnlessAdminKey,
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
  Organization: { ssoConnections: shownIn(ofParent, 'sso.manage') },
};
