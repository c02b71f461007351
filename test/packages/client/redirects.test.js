import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  addProvider,
  FRONTEND,
  newBrowser,
  providerSettings,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { clientOn, newWire, signedInClient } from './wire.js';

const postern = usePostern(providerSettings);
let google;

beforeAll(async () => {
  google = await startOpenIdServer('GOOGLE');
  await addProvider(postern, google);
});
afterAll(() => google.stop());

/** The URL that the frontend is called with, after a visit to the provider. */
async function travel(start, person = vouchedFor(newEmail())) {
  const query = await newBrowser().travel(await start, google, person);
  return `${FRONTEND}?${new URLSearchParams(query)}`;
}

test('an OAuth sign-in is finished by the next page, even if that asks twice', async () => {
  const wire = newWire();
  const email = newEmail();
  const start = clientOn(wire, postern).signInWithOAuth({ provider: 'google', returnTo: '/cart' });
  const url = await travel(start, vouchedFor(email));

  const client = clientOn(wire, postern);
  const finished = await Promise.all([client.finishRedirect(url), client.finishRedirect(url)]);

  expect(finished).toMatchObject(
    Array(2).fill({ kind: 'signIn', returnTo: '/cart', result: { __typename: 'SignedIn' } }),
  );
  expect(await client.api.me()).toMatchObject({ email });
});

test("someone else's redirect signs nobody in, with its state or without", async () => {
  const stranger = clientOn(newWire(), postern);
  const url = await travel(stranger.signInWithOAuth({ provider: 'google' }));
  const client = clientOn(newWire(), postern);
  await client.signInWithOAuth({ provider: 'google' });

  await expect(client.finishRedirect(url)).rejects.toMatchObject({ reason: 'STATE_MISMATCH' });
  await expect(client.finishRedirect(url.replace('state=', 'other='))).rejects.toMatchObject({
    reason: 'CODE_VERIFIER_MISMATCH',
  });
  expect(client.session).toBeNull();
});

test('an outside account is linked to the person who is signed in', async () => {
  const { client } = await signedInClient(postern);
  const url = await travel(client.linkOAuth({ provider: 'google' }));

  expect(await client.finishRedirect(url)).toMatchObject({
    kind: 'link',
    identity: { provider: 'google' },
  });
  expect(await client.api.identities()).toHaveLength(1);
});

test('a failure is thrown with its code, and a plain visit gives null', async () => {
  const client = clientOn(newWire(), postern);

  expect(await client.finishRedirect(`${FRONTEND}?tab=2`)).toBeNull();
  await expect(
    client.finishRedirect(`${FRONTEND}?error=FORBIDDEN&reason=ACCOUNT_DISABLED`),
  ).rejects.toMatchObject({ code: 'FORBIDDEN', reason: 'ACCOUNT_DISABLED' });
  await expect(client.signInWithSso({ email: newEmail() })).rejects.toMatchObject({
    code: 'NOT_FOUND',
  });
});
