import { addProvider, START_OAUTH, vouchedFor } from '../../../kit/areas/oauth.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { providerAttempt } from '../provider-attempt.js';

let peer;

export default {
  amr: ['fed'],
  except: { unverified: 'SignedIn' },

  async setUp(postern) {
    peer = await startOpenIdServer('GOOGLE');
    await addProvider(postern, peer);
    return () => peer.stop();
  },

  prepare: ({ api }, { email }) =>
    providerAttempt(api, START_OAUTH, { provider: 'google' }, peer, vouchedFor(email)),
};
