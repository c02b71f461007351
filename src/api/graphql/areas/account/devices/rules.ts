import { requireUser } from '../../../../http/http-call.ts';
import { anyone, signedIn, superadmin } from '../../../rules/callers.ts';
import { all, type Rule, type Rules } from '../../../rules/rule.ts';
import { steppedUp } from '../../../rules/step-up.ts';

const ownerOrSuperadmin: Rule = {
  who: "A signed-in user; for another user's, a superadmin",
  check(context, args, parent) {
    const { user } = requireUser(context);
    return (args.userId && args.userId !== user.id ? superadmin : signedIn).check(
      context,
      args,
      parent,
    );
  },
};

export const deviceRules: Rules = {
  Query: { devices: ownerOrSuperadmin },
  Mutation: {
    createDeviceChallenge: anyone,
    registerDevice: steppedUp,
    revokeDevice: steppedUp,
    issueDeviceCertificate: steppedUp,
    trustDevice: all(superadmin, steppedUp),
    distrustDevice: all(superadmin, steppedUp),
  },
};
