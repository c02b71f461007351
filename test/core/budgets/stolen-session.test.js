import { describe, expect, it } from 'vitest';
import { newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import { newDevice, REVOKE_DEVICE } from '../../kit/areas/devices.js';
import {
  CONFIRM_FACTOR,
  enrollDestination,
  enrollTotp,
  newPhone,
  otherCode,
  REMOVE_FACTOR,
  reachGate,
  SEND_MFA_CODE,
  SEND_STEP_UP_CODE,
  STEP_UP,
  signInWithTotp,
  tally,
  totpCode,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { newOrganization, REMOVE_MEMBER, SUSPEND } from '../../kit/areas/organizations.js';
import {
  LINK_SIGN_IN,
  magicLinkMail,
  REQUEST_CODE,
  REQUEST_LINK,
} from '../../kit/areas/passwordless.js';
import { mutation } from '../../kit/client.js';
import {
  CHANGE_PASSWORD,
  ME,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1, ::1',
});

const SESSIONS = '{ sessions { nodes { id } } }';
const REVOKE_SESSION = mutation('revokeSession', 'RevokeSessionInput');
const UPDATE_PROFILE = 'mutation { updateProfile(input: { displayName: "Dana" }) { __typename } }';
const NEW_PASSWORD = `${PASSWORD} again`;

let addresses = 0;
const elsewhere = (api = postern.api) => api.with({ 'x-forwarded-for': `192.0.2.${++addresses}` });
const times = (count, send) => tally(Array.from({ length: count }, (_, index) => send(index)));
const thirty = (field) =>
  `{ ${Array.from({ length: 30 }, (_, index) => `a${index}: ${field}`).join(' ')} }`;

/** Sends `field` until it is refused, and returns how many full rounds of thirty were answered. */
async function useUp(client, field = 'me { id }') {
  let rounds = 0;
  for (; rounds < 30; rounds += 1) {
    if ((await client.send(thirty(field))).code === 'RATE_LIMITED') return rounds;
  }
  throw new Error(`${field} was never refused.`);
}

describe("once a thief has spent the user's budget", () => {
  it.each(['signOut', 'signOutEverywhere'])(
    '%s ends even the session that spent it',
    async (field) => {
      const dana = await newPerson(postern);
      await useUp(dana);

      await dana.get(`mutation { ${field} { ok } }`);
      expect((await dana.send(ME)).code).toBe('UNAUTHENTICATED');
    },
  );

  it('the owner signs in and secures the account, though the thief spends their own reserve too', async () => {
    const thief = await newPerson(postern);
    const device = await newDevice(thief);
    expect(await useUp(thief)).toBeLessThanOrEqual(20);
    expect(await useUp(thief, 'sessions(first: 1) { nodes { id } }')).toBe(1);

    const owner = await signIn(postern.api, thief.email);
    expect((await owner.send(UPDATE_PROFILE)).code).toBe('RATE_LIMITED');
    expect((await owner.get(ME)).id).toBe(thief.id);
    expect((await owner.get(SESSIONS)).nodes).toHaveLength(2);
    await owner.get(STEP_UP, { input: { password: PASSWORD } });
    await owner.get(REVOKE_DEVICE, { input: { deviceId: device.id } });
    await owner.get('mutation { revokeTrustedBrowsers { ok } }');
    const { factor } = await enrollTotp(postern, owner);
    await owner.get(REMOVE_FACTOR, { input: { factorId: factor.id } });
    await owner.get(REVOKE_SESSION, { input: { sessionId: thief.claims.sid } });
    await owner.get(CHANGE_PASSWORD, {
      input: { currentPassword: PASSWORD, newPassword: NEW_PASSWORD },
    });

    expect((await thief.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('the owner can use the very session that the thief copied', async () => {
    const owner = await newPerson(postern);
    const thief = elsewhere(owner);
    await useUp(thief);
    await useUp(thief, 'sessions(first: 1) { nodes { id } }');

    expect((await owner.get(ME)).id).toBe(owner.id);
    expect((await owner.get(SESSIONS)).nodes).toHaveLength(1);
  });

  it('an administrator stops a member and a key', async () => {
    const acme = await newOrganization(postern);
    const { id: userId } = await acme.addMember();
    const key = await newApiKey(acme);
    await useUp(acme.owner);

    await acme.get(acme.owner, SUSPEND, { userId });
    await acme.get(acme.owner, REMOVE_MEMBER, { userId });
    const { apiKey } = await acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: key.id });
    expect(apiKey.status).toBe('REVOKED');
  });

  it('more sessions do not multiply the reserve', async () => {
    const dana = await newPerson(postern);
    await useUp(dana);

    let rounds = 0;
    for (let count = 0; count < 6; count += 1)
      rounds += await useUp(await signIn(postern.api, dana.email));
    expect(rounds).toBe(3);
  });
});

it("refreshes the owner's session once a thief has spent the user's refreshes", async () => {
  const { api } = await postern.replica({ POSTERN_BUDGETS: 'refreshPerUser=5/3600' });
  const owner = await newPerson(postern);
  let { refreshToken } = await signIn(api, owner.email);
  for (let count = 0; count < 5; count += 1)
    ({ refreshToken } = await api.get(REFRESH, { input: { refreshToken } }));

  expect((await api.send(REFRESH, { input: { refreshToken } })).code).toBe('RATE_LIMITED');
  await api.get(REFRESH, { input: { refreshToken: owner.refreshToken } });
});

describe('a thief who guesses at a step-up', () => {
  it("gets four passwords, and locks neither the password nor the owner's session", async () => {
    const owner = await newPerson(postern);
    const thief = await signIn(postern.api, owner.email);
    const stepUp = (client, password) => client.send(STEP_UP, { input: { password } });

    expect(await times(9, () => stepUp(thief, 'a guess'))).toEqual({ INVALID_CREDENTIALS: 9 });
    expect((await stepUp(thief, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
    expect((await stepUp(thief, PASSWORD)).code).toBe('RATE_LIMITED');
    await postern.mail.take(owner.email, /wrong passwords/);

    await signIn(postern.api, owner.email);
    expect((await stepUp(owner, PASSWORD)).error).toBeUndefined();
  });

  it('gets five codes a session and nine in all, and the owner still signs in', async () => {
    const owner = await newPerson(postern);
    const totp = await enrollTotp(postern, owner);
    const guessFromNewSession = async () => {
      const thief = await signInWithTotp(elsewhere(), owner.email, totp);
      const code = otherCode(totpCode(postern, totp.secret));
      return times(6, () => thief.send(STEP_UP, { input: { code } }));
    };

    expect(await guessFromNewSession()).toEqual({ INVALID_CODE: 5, RATE_LIMITED: 1 });
    await postern.mail.take(owner.email, /wrong codes/);
    await owner.get(STEP_UP, { input: { code: totp.nextCode() } });

    expect(await guessFromNewSession()).toEqual({ INVALID_CODE: 4, RATE_LIMITED: 2 });
    expect((await signInWithTotp(postern.api, owner.email, totp)).id).toBe(owner.id);
  });

  it("cannot use up the owner's codes by SMS", async () => {
    const owner = await newPerson(postern);
    const { factor, to } = await enrollDestination(postern, owner, newPhone());
    const factorId = factor.id;
    const signInByText = async () => {
      const { mfaToken } = await reachGate(postern.api, owner.email);
      await postern.api.get(SEND_MFA_CODE, { input: { mfaToken, factorId } });
      const { code } = await postern.mail.take(to);
      return postern.api.as(
        (await postern.api.get(VERIFY_MFA, { input: { mfaToken, factorId, code } })).accessToken,
      );
    };
    const thief = await signInByText();

    const codes = [];
    for (let count = 0; count < 5; count += 1) {
      postern.clock.advance(31);
      codes.push((await elsewhere(thief).send(SEND_STEP_UP_CODE, { input: { factorId } })).code);
      if (count === 3) await owner.get(SEND_STEP_UP_CODE, { input: { factorId } });
    }
    expect(codes).toEqual([undefined, undefined, undefined, undefined, 'RATE_LIMITED']);
    await signInByText();
  });

  it("cannot use up the owner's tries at confirming a new factor", async () => {
    const owner = await newPerson(postern);
    const totp = await enrollTotp(postern, owner);
    const thief = await signInWithTotp(postern.api, owner.email, totp);
    const input = { factorId: totp.factor.id, code: '000000' };

    expect(await times(10, () => thief.send(CONFIRM_FACTOR, { input }))).toEqual({
      INVALID_CODE: 10,
    });
    expect((await enrollTotp(postern, owner)).factor.confirmed).toBe(true);
  });
});

describe('a stranger who knows only the address', () => {
  const tryPassword = (api, email, password) => api.send(SIGN_IN, { input: { email, password } });
  const lockOut = (email) => times(11, () => tryPassword(elsewhere(), email, 'a guess'));

  it('cannot stop a session from changing the password, unless that session guesses too', async () => {
    const owner = await newPerson(postern);
    const thief = await signIn(postern.api, owner.email);
    await lockOut(owner.email);

    for (const password of ['a guess', PASSWORD]) {
      expect((await thief.send(STEP_UP, { input: { password } })).code).toBe('INVALID_CREDENTIALS');
    }
    await owner.get(CHANGE_PASSWORD, {
      input: { currentPassword: PASSWORD, newPassword: NEW_PASSWORD },
    });
  });

  it('cannot stop a reset, nor the first sign-in after it', async () => {
    const { email } = await newPerson(postern);
    const home = elsewhere();
    expect(await times(4, () => elsewhere().send(REQUEST_RESET, { input: { email } }))).toEqual({
      ok: 3,
      RATE_LIMITED: 1,
    });

    const { token } = await postern.mail.take(email, /Reset/);
    await home.get(RESET, { input: { token, newPassword: NEW_PASSWORD } });
    await lockOut(email);

    expect((await tryPassword(elsewhere(), email, NEW_PASSWORD)).code).toBe('RATE_LIMITED');
    expect(await times(5, () => tryPassword(home, email, NEW_PASSWORD))).toEqual({
      ok: 1,
      RATE_LIMITED: 4,
    });
  });

  it('cannot use up the magic links by asking for codes', async () => {
    const { email, id } = await newPerson(postern);
    await times(4, () => elsewhere().send(REQUEST_CODE, { input: { email } }));

    const { token } = await magicLinkMail(postern, email);
    expect((await postern.api.get(LINK_SIGN_IN, { input: { token } })).user.id).toBe(id);
    expect((await postern.api.send(REQUEST_LINK, { input: { email } })).code).toBe('RATE_LIMITED');
  });
});
