import { PASSKEY_SIGN_IN, passkeyInput, registerPasskey } from '../../../kit/areas/passkeys.js';

export default {
  amr: ['hwk', 'user'],
  // It verifies its user, and so is two factors by itself.
  except: { mfa: 'SignedIn', mfaRequiredOfUser: 'SignedIn', mfaRequiredByApplication: 'SignedIn' },

  async prepare(postern, person) {
    const input = await passkeyInput(postern.api, await registerPasskey(postern, person));
    return () => postern.api.send(PASSKEY_SIGN_IN, { input });
  },
};
