import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  addProvider,
  providerSettings,
  REMOVE_PROVIDER,
  SET_PROVIDER,
  visitProvider,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { newVisitor } from '../../kit/areas/provider/authorize.js';
import {
  CONTINUE,
  KEEP,
  loginPage,
  newHostedApplication,
} from '../../kit/areas/provider/browser-session.js';
import { newClient } from '../../kit/areas/provider/clients.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern(providerSettings);
let social;
let corporate;
beforeAll(async () => {
  [social, corporate] = [await startOpenIdServer('OIDC'), await startOpenIdServer('OIDC')];
  await addProvider(postern, social);
});
afterAll(() => Promise.all([social.stop(), corporate.stop()]));

async function applicationWith(peer, slug) {
  const application = await newHostedApplication(postern);
  await addProvider(postern, peer, { slug, applicationId: application.id });
  return application;
}

/** A browser that has signed in to the default application through `social`. */
async function newShopper() {
  const [visitor, person] = [newVisitor(postern), vouchedFor(newEmail())];
  const at = (application) => loginPage(postern, visitor.jar, application);
  const signIn = (peer, application) =>
    at(application).signInByRedirect((input) =>
      visitProvider((application ?? postern).api, peer, person, input),
    );

  await signIn(social);
  return { visitor, at, signIn };
}

it('asks afresh where the provider is another one, even under the same slug', async () => {
  const staff = await applicationWith(corporate);
  const client = await newClient(postern, { applicationId: staff.id });
  const { visitor, at, signIn } = await newShopper();
  const ask = async () => (await visitor.authorize(client, { prompt: 'none' })).answer;

  expect(await at(staff).status()).toBe('METHOD_NOT_ALLOWED');
  expect((await at(staff).send(CONTINUE)).error?.reason).toBe('BROWSER_SESSION_ENDED');
  expect((await ask()).error).toBe('login_required');

  postern.clock.advance(1);
  await signIn(corporate, staff);
  expect(await ask()).toHaveProperty('code');
  expect(await at().status()).toBe('METHOD_NOT_ALLOWED');
});

it('enters where the provider is the same one, under any slug', async () => {
  const forum = await applicationWith(social, 'friends');
  const { at } = await newShopper();

  const { claims } = await at(forum).stay();

  // As after a step-up, the session's proof replaces the browser's.
  const stepUp = "update sessions set auth_time = auth_time + interval '1 s' where id = $1";
  await postern.sql(stepUp, [claims.sid]);
  await at(forum).get(KEEP);
  expect(await at().status()).toBe('READY');
});

it('no longer enters once the provider is disabled or removed', async () => {
  const admin = await newSuperadmin(postern);
  const forum = await applicationWith(social);
  const { at } = await newShopper();
  const statusAfter = async (change, more) => {
    await admin.get(change, { input: { applicationId: forum.id, slug: 'oidc', ...more } });
    return at(forum).status();
  };

  expect(await statusAfter(SET_PROVIDER, { enabled: false })).toBe('METHOD_NOT_ALLOWED');
  expect(await statusAfter(SET_PROVIDER, { enabled: true })).toBe('READY');
  expect(await statusAfter(REMOVE_PROVIDER)).toBe('METHOD_NOT_ALLOWED');
  expect(await at().status()).toBe('READY');
});
