import { expect, it, onTestFinished } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import {
  addProvider,
  exchangeWith,
  providerSettings,
  visitProvider,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { emailCodeInput, magicLinkMail } from '../../kit/areas/passwordless.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern(providerSettings);

const REMOVED = `__typename ... on SignedIn { passwordRemoved }
  ... on ApprovalPending { passwordRemoved }`;

async function unverifiedAddress(api = postern.api) {
  const email = newEmail();
  await api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  return email;
}

async function byCode(email, api = postern.api) {
  const document = mutation('signInWithEmailCode', 'SignInWithEmailCodeInput', REMOVED);
  return api.get(document, { input: await emailCodeInput(postern, email, api) });
}

it('is true when a code or a link proves the address of an unverified password', async () => {
  const { token } = await magicLinkMail(postern, await unverifiedAddress());
  const document = mutation('signInWithMagicLink', 'TokenInput', REMOVED);

  expect((await postern.api.get(document, { input: { token } })).passwordRemoved).toBe(true);
  expect((await byCode(await unverifiedAddress())).passwordRemoved).toBe(true);
});

it('is true when a provider vouches for that address', async () => {
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google);

  const person = vouchedFor(await unverifiedAddress());
  const { code, codeVerifier } = await visitProvider(postern.api, google, person);
  const result = await postern.api.get(exchangeWith(REMOVED), { input: { code, codeVerifier } });

  expect(result.passwordRemoved).toBe(true);
});

it('is true when an invitation proves it, unless the invitee chooses a password', async () => {
  const acme = await newOrganization(postern);
  const document = mutation('signUpWithInvitation', 'SignUpWithInvitationInput', REMOVED);

  async function join(password) {
    const { token } = await acme.invite(await unverifiedAddress());
    return (await postern.api.get(document, { input: { token, password } })).passwordRemoved;
  }

  expect(await join(null)).toBe(true);
  expect(await join(PASSWORD)).toBe(false);
});

it('is told to someone who must then wait for approval', async () => {
  const { api } = await newApplication(postern, { policy: { signUpMode: 'APPROVAL' } });

  expect(await byCode(await unverifiedAddress(api), api)).toEqual({
    __typename: 'ApprovalPending',
    passwordRemoved: true,
  });
});

it('is false for a verified account and for a new one', async () => {
  expect((await byCode((await newPerson(postern)).email)).passwordRemoved).toBe(false);
  expect((await byCode(newEmail())).passwordRemoved).toBe(false);
});
