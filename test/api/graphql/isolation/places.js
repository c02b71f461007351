import { afterAll, beforeAll } from 'vitest';
import { newApplication } from '../../../kit/areas/applications.js';
import { addProvider, FRONTEND, providerSettings } from '../../../kit/areas/oauth.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { usePostern } from '../../../kit/postern.js';

/**
 * Three applications: `home`, a `sibling` in its directory, and one `abroad`. They have the same
 * name, policy and provider, so that nothing but isolation can tell them apart.
 */
export function usePlaces() {
  const postern = usePostern(providerSettings);
  const places = { postern };

  beforeAll(async () => {
    places.provider = await startOpenIdServer('OIDC');

    for (const name of ['home', 'sibling', 'abroad']) {
      const directoryId = name === 'sibling' ? places.home.directoryId : undefined;
      places[name] = await newApplication(postern, {
        directoryId,
        policy: { redirectUrls: [FRONTEND] },
      });
      await addProvider(postern, places.provider, { applicationId: places[name].id });
    }
  });
  afterAll(() => places.provider?.stop());
  return places;
}
