import { expect, it } from 'vitest';
import { newApplicationWith, refreshed } from '../../kit/areas/claims.js';
import { allow, hookSettings, useHooks } from '../../kit/areas/hooks.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newClient } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { newPerson, UPDATE_PROFILE } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { newApp, newBrowser } from '../../packages/verify/server/site.js';

const PERMISSIONS = Array.from({ length: 45 }, (_, index) => `p${index}.${'x'.repeat(55)}`);

const postern = usePostern({ ...hookSettings, POSTERN_PERMISSIONS: PERMISSIONS.join(',') });
const addHook = useHooks(postern);

it('a hook that adds no claim puts no limit on the scope of a grant', async () => {
  await addHook('BEFORE_TOKEN');
  const acme = await newOrganization(postern);
  const client = await newClient(postern);

  const scope = ['openid', ...PERMISSIONS].join(' ');
  const asked = { scope, organizationId: acme.id };
  const { claims } = await newGrant(postern, acme.owner, client, asked);
  expect(claims.scope).toBe(scope);
});

it('`truncated` does not name a claim that a hook has replaced', async () => {
  const bio = '{{ untrusted.user.metadata.bio }}';
  const { id: applicationId, api } = await newApplicationWith(postern, { bio, about: bio });
  const person = await newPerson(postern, { api });
  await person.get(UPDATE_PROFILE, { input: { metadata: { bio: 'x'.repeat(3000) } } });
  await addHook('BEFORE_TOKEN', allow({ claims: { bio: 'short' } }), { applicationId });

  const { claims } = await refreshed(api, person);
  expect(claims).toMatchObject({ bio: 'short', truncated: ['about'] });
});

it("a server's renewal has the hook's claims, unless the session ended while it waited", async () => {
  const [person, app] = [await newPerson(postern), await newApp(postern)];
  const browser = newBrowser(postern);
  await browser.signIn(person);
  const hook = await addHook('BEFORE_TOKEN', allow({ claims: { tier: 'gold' } }));

  function renew() {
    browser.jar.setCookieSync('postern_access=; Max-Age=0; Path=/', 'http://localhost:3000');
    return app.auth.authenticate(browser.request());
  }
  expect((await renew()).claims.tier).toBe('gold');

  hook.decide = async ({ data }) => {
    await postern.sql('update sessions set revoked_at = now() where id = $1', [data.sessionId]);
    return { allow: true };
  };
  expect(await renew()).toMatchObject({ session: null, setCookies: [] });
});
