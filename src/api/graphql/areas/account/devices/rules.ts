import { requireUser } from '../../../../http/http-call.ts';
import type { QueryDevicesArgs } from '../../../generated/types.ts';
import { anyone, steppedUp, superadmin } from '../../../rules/callers.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const ownerOrSuperadmin = when<QueryDevicesArgs>(
  "A signed-in user; for another user's, a superadmin",
  (context, { userId }) => {
    const { user } = requireUser(context);
    return userId != null && userId !== user.id;
  },
  superadmin,
);

export const deviceRules: Rules = {
  Query: { devices: ownerOrSuperadmin },
  Mutation: {
    createDeviceChallenge: anyone,
    registerDevice: steppedUp,
    revokeDevice: steppedUp,
    issueDeviceCertificate: steppedUp,
    trustDevice: chain(superadmin, steppedUp),
    distrustDevice: chain(superadmin, steppedUp),
  },
};
