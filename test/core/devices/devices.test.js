import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { describe, expect, it } from 'vitest';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import {
  DISTRUST_DEVICE,
  keyKinds,
  newCertifiedDevice,
  newDevice,
  newKeys,
  REGISTER_DEVICE,
  REVOKE_DEVICE,
  TRUST_DEVICE,
} from '../../kit/areas/devices.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { ME, newPerson, PASSWORD, REFRESH, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { CREATE_CODE, trySignIn as firstStep, REDEEM } from '../applications/operations.js';

const LIST = 'query ($userId: ID) { devices(userId: $userId) { id trusted current lastSeenAt } }';

const postern = usePostern();

const register = (person, more) =>
  person.send(REGISTER_DEVICE, {
    input: { fingerprint: randomUUID(), publicKey: newKeys().publicKey, ...more },
  });
const trySignIn = (api, { email }) => api.send(SIGN_IN, { input: { email, password: PASSWORD } });

describe('registering', () => {
  it('holds five devices, however many are sent at once', async () => {
    const person = await newPerson(postern);
    const answers = await Promise.all(Array.from({ length: 8 }, () => register(person)));

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(
      Array(3).fill('LIMIT_REACHED'),
    );
    const devices = await person.get(LIST);
    expect(devices).toMatchObject(Array(5).fill({ trusted: false, lastSeenAt: null }));

    await person.get(REVOKE_DEVICE, { input: { deviceId: devices[0].id } });
    expect((await register(person)).error).toBeUndefined();
  });

  it("refuses a user's fingerprint or key a second time, in any spelling", async () => {
    const person = await newPerson(postern);
    const { fingerprint, publicKey } = await newDevice(person);

    for (const same of [{ fingerprint }, { publicKey: ` ${publicKey.replaceAll('\n', '\r\n')}` }]) {
      expect((await register(person, same)).error.reason).toBe('DEVICE_EXISTS');
    }
    expect((await register(await newPerson(postern), { fingerprint })).error).toBeUndefined();
  });

  it('says what is wrong with a key', async () => {
    const person = await newPerson(postern);

    for (const [publicKey, problem] of [
      ['ssh-ed25519 AAAA', /Must be PEM/],
      ['-----BEGIN PUBLIC KEY-----\nAAAA\n-----END PUBLIC KEY-----', /Must be PEM/],
      [newKeys().privateKey.export({ type: 'pkcs8', format: 'pem' }), /private key/],
      [newKeys(['rsa', { modulusLength: 1024 }]).publicKey, /2048/],
      [newKeys(['ec', { namedCurve: 'secp256k1' }]).publicKey, /P-256/],
      [newKeys(['x25519']).publicKey, /Ed25519/],
    ]) {
      const { error } = await register(person, { publicKey });
      expect(error.fields).toEqual([
        { field: 'publicKey', message: expect.stringMatching(problem) },
      ]);
    }
  });
});

describe('a sign-in', () => {
  it.each([
    ['Ed25519', undefined],
    ['P-256', 'der'],
    ['P-256', 'ieee-p1363'],
    ['RSA', undefined],
  ])('that proves a key of %s (%s) has `did`, after a refresh too', async (kind, dsaEncoding) => {
    const person = await newPerson(postern);
    const device = await newDevice(person, keyKinds[kind]);
    const bound = await signIn(await device.proven(postern.api, { dsaEncoding }), person.email);
    const refreshed = await postern.api.get(REFRESH, {
      input: { refreshToken: bound.refreshToken },
    });

    expect(person.claims.did).toBeUndefined();
    expect([bound.claims.did, decodeJwt(refreshed.accessToken).did]).toEqual([
      device.id,
      device.id,
    ]);
    expect(await bound.get(LIST)).toMatchObject([
      { current: true, lastSeenAt: expect.any(String) },
    ]);
  });

  it('keeps its device through an invite code', async () => {
    const person = await newPerson(postern);
    const device = await newDevice(person);
    const { id, api } = await newSiblingApplication(postern, {
      policy: { signUpMode: 'INVITE_CODE' },
    });
    const admin = await newSuperadmin(postern);
    const { code } = await admin.get(CREATE_CODE, { input: { applicationId: id } });

    const { ticket } = await firstStep(await device.proven(api), person.email);
    const { accessToken } = await api.get(REDEEM, { input: { ticket, inviteCode: code } });
    expect(decodeJwt(accessToken).did).toBe(device.id);
  });

  it('spends its challenge once', async () => {
    const person = await newPerson(postern);
    const api = await (await newDevice(person)).proven(postern.api);
    const answers = await Promise.all([1, 2, 3, 4].map(() => trySignIn(api, person)));

    expect(answers.flatMap(({ code }) => code ?? [])).toEqual(Array(3).fill('INVALID_TOKEN'));
  });

  it("fails with another key, another message, another user's device or a stale challenge", async () => {
    const person = await newPerson(postern);
    const device = await newDevice(person);
    const foreign = await newDevice(await newPerson(postern));
    const { api } = postern;

    for (const [client, expected] of [
      [await device.proven(api, { key: newKeys().privateKey }), { reason: 'BAD_DEVICE_SIGNATURE' }],
      [await device.proven(api, { prefix: '' }), { reason: 'BAD_DEVICE_SIGNATURE' }],
      [await foreign.proven(api), { reason: 'UNKNOWN_DEVICE' }],
      [api.with({ 'x-device-proof': device.id }), { code: 'BAD_USER_INPUT' }],
    ]) {
      expect((await trySignIn(client, person)).error).toMatchObject(expected);
    }

    const stale = await device.proven(api);
    postern.clock.advance(301);
    expect((await trySignIn(stale, person)).code).toBe('INVALID_TOKEN');
  });

  it.each(Object.keys(keyKinds))(
    'fails cleanly with a malformed signature for %s',
    async (kind) => {
      const person = await newPerson(postern);
      const { id } = await newDevice(person, keyKinds[kind]);
      const { error } = await trySignIn(
        postern.api.with({ 'x-device-proof': `${id}.challenge.AAAA` }),
        person,
      );

      expect(error.reason).toBe('BAD_DEVICE_SIGNATURE');
    },
  );
});

describe('revoking', () => {
  it("ends the device's sessions and no others, even those that are opening", async () => {
    const person = await newPerson(postern);
    const device = await newDevice(person);
    const bound = await signIn(await device.proven(postern.api), person.email);
    const racers = await Promise.all([1, 2, 3].map(() => device.proven(postern.api)));

    await Promise.all([
      ...racers.map((api) => trySignIn(api, person)),
      person.get(REVOKE_DEVICE, { input: device.input }),
    ]);

    expect((await bound.send(ME)).code).toBe('UNAUTHENTICATED');
    expect(await person.get('{ sessions { nodes { deviceId } } }')).toEqual({
      nodes: [{ deviceId: null }],
    });
    expect((await trySignIn(await device.proven(postern.api), person)).error.reason).toBe(
      'UNKNOWN_DEVICE',
    );
  });
});

it('follows the settings for the number of devices and the life of a certificate', async () => {
  const server = await postern.replica({
    POSTERN_MAX_DEVICES: '1',
    POSTERN_DEVICE_CERTIFICATE_DAYS: '2',
  });
  const admin = await newSuperadmin(server);
  const { issuedAt, expiresAt } = await newCertifiedDevice(admin, admin);

  expect(Date.parse(expiresAt) - Date.parse(issuedAt)).toBe(2 * 86_400_000);
  expect((await register(admin)).error.reason).toBe('LIMIT_REACHED');
});

describe('who may', () => {
  it("leaves trust, and other people's devices, to a superadmin of the directory", async () => {
    const [owner, other] = [await newPerson(postern), await newPerson(postern)];
    const admin = await newSuperadmin(postern);
    const foreign = await newSuperadmin(postern, {
      applicationId: (await newApplication(postern)).id,
    });
    const { input } = await newDevice(owner);

    expect((await owner.send(TRUST_DEVICE, { input })).code).toBe('FORBIDDEN');
    expect((await other.send(LIST, { userId: owner.id })).code).toBe('FORBIDDEN');
    expect((await other.send(REVOKE_DEVICE, { input })).code).toBe('NOT_FOUND');
    expect((await foreign.send(LIST, { userId: owner.id })).code).toBe('NOT_FOUND');
    for (const document of [TRUST_DEVICE, DISTRUST_DEVICE, REVOKE_DEVICE]) {
      expect((await foreign.send(document, { input })).code).toBe('NOT_FOUND');
    }

    await admin.get(TRUST_DEVICE, { input });
    expect(await admin.get(LIST, { userId: owner.id })).toMatchObject([{ trusted: true }]);
    await admin.get(REVOKE_DEVICE, { input });

    const events = (await postern.events(owner.id)).filter(({ type }) =>
      type.startsWith('device.'),
    );
    expect(events.map((event) => [event.type, event.actor_id])).toEqual([
      ['device.registered', owner.id],
      ['device.trusted', admin.id],
      ['device.revoked', admin.id],
    ]);
  });

  it('asks for step-up before every change', async () => {
    const admin = await newSuperadmin(postern);
    const { input } = await newDevice(admin);
    postern.clock.advance(301);

    expect((await register(admin)).code).toBe('STEP_UP_REQUIRED');
    for (const document of [TRUST_DEVICE, DISTRUST_DEVICE, REVOKE_DEVICE]) {
      expect((await admin.send(document, { input })).code).toBe('STEP_UP_REQUIRED');
    }
  });
});
