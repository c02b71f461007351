import {
  newAuthenticator,
  passkeyInput,
  registerPasskey,
  START_REGISTRATION,
} from '../../../../kit/areas/passkeys.js';
import { everyone, everyoneHere, users } from '../callers.js';

async function attestation({ postern }, caller) {
  const { options } = await caller.get(START_REGISTRATION, { input: {} });
  return { passkey: newAuthenticator(new URL(postern.url).origin).create(options) };
}

export default {
  startPasskeyRegistration: { allow: users, stepUp: true },
  finishPasskeyRegistration: { allow: users, input: attestation },
  cancelPasskeyRegistration: { allow: users },
  startPasskeySignIn: { allow: everyone },
  signInWithPasskey: {
    allow: everyoneHere,
    input: async (w) => passkeyInput(w.api, await registerPasskey(w.postern, w.target)),
    except: { otherDirectory: 'INVALID_CREDENTIALS' },
  },
  startMfaPasskey: {
    allow: everyoneHere,
    input: async ({ postern, gated }) => {
      await registerPasskey(postern, gated);
      return { mfaToken: gated.mfaToken };
    },
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
  startStepUpPasskey: {
    allow: users,
    args: (w, caller) => registerPasskey(w.postern, caller).then(() => ({})),
  },
};
