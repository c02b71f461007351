import { CODE_SIGN_IN, emailCodeInput } from '../../../kit/areas/passwordless.js';

export default {
  amr: ['email'],
  except: { unverified: 'SignedIn' },

  async prepare(postern, { email }) {
    const input = await emailCodeInput(postern, email);
    return () => postern.api.send(CODE_SIGN_IN, { input });
  },
};
