import { addressAt, employee, newSsoOrganization, START_SSO } from '../../../kit/areas/sso.js';
import { createSamlProvider } from '../../../kit/peers/sso/saml-provider.js';
import { providerAttempt } from '../provider-attempt.js';

let peer;
let organization;

export default {
  amr: ['fed'],
  except: { unverified: 'SignedIn' },
  newEmail: () => addressAt(organization.domain),

  async setUp(postern) {
    peer = await createSamlProvider();
    organization = await newSsoOrganization(postern, peer);
  },

  prepare({ api }, { email }) {
    const { connectionId } = organization;
    return providerAttempt(api, START_SSO, { connectionId }, peer, employee(email));
  },
};
