import { newVisitor } from '../../../../kit/areas/provider/authorize.js';
import { newClient } from '../../../../kit/areas/provider/clients.js';
import { everyoneHere, users } from '../callers.js';

async function waitingRequest({ postern }) {
  const { token } = await newVisitor(postern).authorize(await newClient(postern));
  return { token };
}

export default {
  authorizationRequest: {
    allow: everyoneHere,
    args: waitingRequest,
    except: { otherDirectory: 'INVALID_TOKEN' },
    records: 'authorization.refused',
  },
  // No caller here is Postern's own page, with cookies.
  continueAuthorization: {
    allow: users,
    validCaller: ({ postern, target }) => newVisitor(postern).signIn(target),
    input: waitingRequest,
    except: Object.fromEntries(users.map((name) => [name, 'FORBIDDEN'])),
  },
};
