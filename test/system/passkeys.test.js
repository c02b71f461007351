import { decodeJwt } from 'jose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  mfaStatus,
  REGENERATE,
  REMOVE_FACTOR,
  reachGate,
  STEP_UP,
  VERIFY_MFA,
} from '../kit/areas/mfa.js';
import {
  FINISH_REGISTRATION,
  PASSKEY_SIGN_IN,
  START_MFA,
  START_REGISTRATION,
  START_SIGN_IN,
  START_STEP_UP,
} from '../kit/areas/passkeys.js';
import {
  BUILT_IN_AUTHENTICATOR,
  launchBrowser,
  openPage,
  plugInAuthenticator,
} from '../kit/peers/browser.js';
import { newPerson, sessionOf } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern();
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A page on Postern's origin with a virtual authenticator. It runs the lines that the docs give. */
async function openDevice(authenticator) {
  const { page } = await openPage(browser);
  await plugInAuthenticator(page, authenticator);
  await page.goto(`${postern.url}/inbox`);

  return {
    create: ({ options }) =>
      page.evaluate(async (json) => {
        const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(json);
        return (await navigator.credentials.create({ publicKey })).toJSON();
      }, options),
    get: ({ options }) =>
      page.evaluate(async (json) => {
        const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(json);
        return (await navigator.credentials.get({ publicKey })).toJSON();
      }, options),
  };
}

async function register(client, device, input = {}) {
  const passkey = await device.create(await client.get(START_REGISTRATION, { input }));
  return client.get(FINISH_REGISTRATION, { input: { ...input, passkey } });
}

async function signInWith(device) {
  const passkey = await device.get(await postern.api.get(START_SIGN_IN));
  return postern.api.send(PASSKEY_SIGN_IN, { input: { passkey } });
}

test('a synced passkey signs in without a username, steps up, and ends when deleted', async () => {
  const device = await openDevice({
    ...BUILT_IN_AUTHENTICATOR,
    defaultBackupEligibility: true,
    defaultBackupState: true,
  });
  const person = await newPerson(postern);
  const { factor } = await register(person, device);
  expect(factor.backedUp).toBe(true);
  await expect(register(person, device)).rejects.toThrow(/InvalidStateError/);

  const session = sessionOf(postern.api, (await signInWith(device)).data.signInWithPasskey);
  expect(session.claims).toMatchObject({ sub: person.id, mfa: true, amr: ['swk', 'user'] });

  postern.clock.advance(301);
  expect((await session.send(REGENERATE)).code).toBe('STEP_UP_REQUIRED');
  const passkey = await device.get(await session.get(START_STEP_UP));
  const { accessToken } = await session.get(STEP_UP, { input: { passkey } });
  expect(decodeJwt(accessToken).auth_time).toBeGreaterThan(session.claims.auth_time);

  await session.get(REMOVE_FACTOR, { input: { factorId: factor.id } });
  expect((await signInWith(device)).code).toBe('INVALID_CREDENTIALS');
});

test.each([
  ['without a PIN', { transport: 'usb' }],
  ['that speaks only U2F', { transport: 'usb', protocol: 'u2f' }],
])('a security key %s is a second factor', async (_, authenticator) => {
  const device = await openDevice(authenticator);
  const person = await newPerson(postern);
  await register(person, device);

  const { mfaToken } = await reachGate(postern.api, person.email);
  const passkey = await device.get(await postern.api.get(START_MFA, { input: { mfaToken } }));
  const signedIn = await postern.api.get(VERIFY_MFA, { input: { mfaToken, passkey } });

  expect(sessionOf(postern.api, signedIn).claims).toMatchObject({ mfa: true, amr: ['pwd', 'hwk'] });
});

test('where MFA is required, a passkey is enrolled with the ticket alone', async () => {
  const { id, email } = await newPerson(postern);
  await postern.sql('update users set mfa_required = true where id = $1', [id]);
  const { mfaToken } = await reachGate(postern.api, email);

  const { signIn } = await register(postern.api, await openDevice(BUILT_IN_AUTHENTICATOR), {
    mfaToken,
  });
  expect((await mfaStatus(sessionOf(postern.api, signIn))).factors).toMatchObject([
    { kind: 'PASSKEY' },
  ]);
});
