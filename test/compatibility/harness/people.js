// The helpers of test/kit follow today's schema and source. These use only what 0.1.0 has.
import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { TOTP } from 'otpauth';
import { expect, vi } from 'vitest';
import { newAuthenticator } from '../../kit/areas/passkeys.js';
import { WAIT } from './installation.js';

export const PASSWORD = 'a long walk to the postern';

export const newEmail = () => `person-${randomUUID().slice(0, 8)}@example.com`;

/** Waits for a mail or an SMS in the development inbox, and gives its `link`, `token` and `code`. */
export function messageTo(postern, to, pattern = /^/, except) {
  return vi.waitFor(async () => {
    const response = await fetch(`${postern.url}/inbox.json?${new URLSearchParams({ to })}`);
    const message = (await response.json()).messages.find(
      ({ id, subject, text }) => id !== except?.id && pattern.test(subject ?? text),
    );
    if (!message) throw new Error(`No message to ${to} matches ${pattern}`);

    const token = message.link && new URL(message.link).searchParams.get('token');
    return { ...message, token, code: /\b\d{6}\b/.exec(message.text)?.[0] };
  }, WAIT);
}

/** The tokens, `id` and `email` of a `SignedIn` result, and an `api` that calls as its holder. */
export function personOf(api, result) {
  expect(result.__typename).toBe('SignedIn');
  const { accessToken, refreshToken, user } = result;
  return { id: user.id, email: user.email, accessToken, refreshToken, api: api.as(accessToken) };
}

export function givePassword(api, { email }, password = PASSWORD) {
  return api.signInWithPassword({ email, password });
}

export async function signIn(api, person, password) {
  return personOf(api, await givePassword(api, person, password));
}

export function expectSignedIn(result, { email }) {
  expect(result).toMatchObject({ __typename: 'SignedIn', user: { email } });
}

export async function newPerson(postern, api = postern.api) {
  const email = newEmail();
  await api.signUp({ email, password: PASSWORD });
  await api.verifyEmail({ token: (await messageTo(postern, email, /Verify/)).token });
  return signIn(api, { email });
}

export async function newSuperadmin(postern) {
  const email = newEmail();
  await postern.run(['admin', 'create', email, '--password-stdin'], { input: PASSWORD });
  return signIn(postern.api, { email });
}

/** A new person who owns a new organization, and has it active. */
export async function newOwner(postern) {
  const person = await newPerson(postern);
  const { organization } = await person.api.createOrganization({ name: 'Acme' });
  const organizationId = organization.id;
  const { accessToken } = await person.api.switchOrganization({ organizationId });

  return { ...person, organizationId, accessToken, api: person.api.as(accessToken) };
}

/** A code works once, so `nextCode` gives that of the next period, which is accepted early. */
export async function addTotp({ api }, { mfaToken } = {}) {
  const { secret, factor } = await api.enrollTotp({ mfaToken });
  const totp = new TOTP({ secret });
  const added = await api.confirmFactor({ mfaToken, factorId: factor.id, code: totp.generate() });

  return { ...added, nextCode: () => totp.generate({ timestamp: Date.now() + 30_000 }) };
}

/** Gives a function that signs in with the new passkey, at this or another installation. */
export async function addPasskey(postern, { api }) {
  const authenticator = newAuthenticator(postern.url);
  const { options } = await api.startPasskeyRegistration({});
  await api.finishPasskeyRegistration({ passkey: authenticator.create(options) });

  return async ({ api, url }) => {
    const { options } = await api.startPasskeySignIn();
    return api.signInWithPasskey({ passkey: authenticator.get(options, { origin: url }) });
  };
}

/** Registers a device. `proven` gives an API that proves its key once. */
export async function addDevice({ api }) {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const { device } = await api.registerDevice({
    fingerprint: randomUUID(),
    publicKey: publicKey.export({ type: 'spki', format: 'pem' }),
  });

  async function proven(caller) {
    const { challenge } = await caller.createDeviceChallenge();
    const signature = sign(null, Buffer.from(`postern-device-proof:${challenge}`), privateKey);
    const proof = [device.id, challenge, signature.toString('base64url')].join('.');
    return caller.with({ 'x-device-proof': proof });
  }
  return { deviceId: device.id, proven };
}
