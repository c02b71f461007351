import { adminKeyOf } from '../../../../../core/call/actor-traits.ts';
import { requireUser } from '../../../../http/http-call.ts';
import type { QueryDevicesArgs } from '../../../generated/types.ts';
import { backend, steppedUpUnlessAdminKey, userSteppedUp } from '../../../rules/backend.ts';
import { anyone, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const ownerOrBackend = when<QueryDevicesArgs>(
  "A signed-in user; for another user's, a superadmin or an admin key with `users.read`",
  (context, { userId }) => {
    if (adminKeyOf(context.actor)) return true;

    const { user } = requireUser(context);
    return userId != null && userId !== user.id;
  },
  backend('users.read'),
);

// The step-up that follows it refuses every other caller who is not signed in.
const userOrWritingKey = when(
  'A signed-in user, or an admin key with `users.write`',
  ({ actor }) => adminKeyOf(actor) !== null,
  backend('users.write'),
);

export const deviceRules: Rules = {
  Query: { devices: ownerOrBackend },
  Mutation: {
    createDeviceChallenge: anyone,
    registerDevice: steppedUp,
    revokeDevice: chain(userOrWritingKey, steppedUpUnlessAdminKey),
    issueDeviceCertificate: steppedUp,
    trustDevice: chain(backend('users.write'), userSteppedUp),
    distrustDevice: chain(backend('users.write'), userSteppedUp),
  },
};
