import { LINK_SIGN_IN, magicLinkMail } from '../../../kit/areas/passwordless.js';

export default {
  amr: ['email'],
  except: { unverified: 'SignedIn' },

  async prepare(postern, { email }) {
    const { token } = await magicLinkMail(postern, email);
    return () => postern.api.send(LINK_SIGN_IN, { input: { token } });
  },
};
