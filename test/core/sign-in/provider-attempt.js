import { GATE_RESULT } from '../../kit/areas/mfa.js';
import { exchangeWith, newBrowser, newPkce } from '../../kit/areas/oauth.js';

/** Starts a flow with `document`. The attempt goes through the peer, and exchanges the code. */
export async function providerAttempt(api, document, input, peer, person) {
  const { codeChallenge, codeVerifier } = newPkce();
  const { url } = await api.get(document, { input: { codeChallenge, ...input } });

  return async () => {
    const { code, error } = await newBrowser().travel(url, peer, person);
    if (error) return { code: error };
    return api.send(exchangeWith(GATE_RESULT), { input: { code, codeVerifier } });
  };
}
