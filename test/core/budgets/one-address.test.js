// What a guesser can and cannot do to the others at an IP address. test/system/office.test.js has the crowds.
import { expect, it, onTestFinished } from 'vitest';
import {
  answerMfa,
  enrollTotp,
  otherCode,
  reachGate,
  TRUST_BROWSER,
  tally,
  totpCode,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import {
  addProvider,
  EXCHANGE,
  exchange,
  newBrowser,
  newPkce,
  providerSettings,
  START_OAUTH,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { PASSKEY_SIGN_IN, passkeyInput, registerPasskey } from '../../kit/areas/passkeys.js';
import { CODE_SIGN_IN, LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  SIGN_UP,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  ...providerSettings,
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1, ::1',
});

const REVOKE = mutation('revokeRefreshToken', 'RefreshSessionInput');

let addresses = 0;
const newOffice = (api = postern.api) => api.with({ 'x-forwarded-for': `192.0.2.${++addresses}` });
const times = (count, send) => tally(Array.from({ length: count }, (_, index) => send(index)));
const guess = (api, email = newEmail()) =>
  api.send(SIGN_IN, { input: { email, password: 'a guess' } });
const tryPassword = (api, { email }) => api.send(SIGN_IN, { input: { email, password: PASSWORD } });

it('gives passwords and sign-in codes 100 wrong tries, and then only what cannot be guessed works', async () => {
  const office = newOffice();
  const [dana, withPasskey, withTotp] = [
    await newPerson(postern),
    await newPerson(postern),
    await newPerson(postern),
  ];
  const passkey = await registerPasskey(postern, withPasskey);
  await enrollTotp(postern, withTotp);
  const { token: trusted } = await withTotp.get(TRUST_BROWSER);

  const guessCode = () =>
    office.send(CODE_SIGN_IN, { input: { email: newEmail(), code: '000000' } });
  expect(await times(10, guessCode)).toEqual({ INVALID_CODE: 10 });
  expect(await times(95, () => guess(office))).toEqual({
    INVALID_CREDENTIALS: 90,
    RATE_LIMITED: 5,
  });

  const { error, headers } = await tryPassword(office, dana);
  expect(error).toMatchObject({ code: 'RATE_LIMITED', limit: 100 });
  expect(headers.get('x-ratelimit-limit')).toBe('100');
  expect(error.retryAfter).toBeLessThanOrEqual(300);
  expect((await tryPassword(newOffice(), dana)).error).toBeUndefined();

  const browser = office.with({ 'x-trusted-browser': trusted });
  expect((await signIn(browser, withTotp.email)).id).toBe(withTotp.id);
  expect((await tryPassword(browser, dana)).code).toBe('RATE_LIMITED');

  const forgedLink = () => office.send(LINK_SIGN_IN, { input: { token: 'forged' } });
  expect(await times(11, forgedLink)).toEqual({ INVALID_TOKEN: 10, RATE_LIMITED: 1 });
  const { token } = await magicLinkMail(postern, dana.email, { api: office });
  expect((await office.get(LINK_SIGN_IN, { input: { token } })).user.id).toBe(dana.id);

  const input = await passkeyInput(office, passkey);
  const forged = { passkey: { ...input.passkey, id: 'AAAA', rawId: 'AAAA' } };
  expect(await times(11, () => office.send(PASSKEY_SIGN_IN, { input: forged }))).toEqual({
    INVALID_CREDENTIALS: 10,
    RATE_LIMITED: 1,
  });
  expect((await office.get(PASSKEY_SIGN_IN, { input })).user.id).toBe(withPasskey.id);
});

it('finishes a sign-in through a provider after forged states and codes', async () => {
  const peer = await startOpenIdServer('GOOGLE');
  onTestFinished(() => peer.stop());
  await addProvider(postern, peer);

  const forgeState = async () =>
    (await fetch(`${postern.url}/oauth/google/callback?state=forged`)).status;
  expect(await Promise.all(Array.from({ length: 21 }, forgeState))).toContain(429);
  const forgeCode = () => postern.api.send(EXCHANGE, { input: { code: 'forged' } });
  expect(await times(11, forgeCode)).toEqual({ INVALID_TOKEN: 10, RATE_LIMITED: 1 });

  const { codeVerifier, codeChallenge } = newPkce();
  const { url } = await postern.api.get(START_OAUTH, {
    input: { provider: 'google', codeChallenge },
  });
  const email = newEmail();
  const back = await newBrowser().travel(url, peer, vouchedFor(email));
  expect((await exchange(postern.api, { ...back, codeVerifier })).user.email).toBe(email);
});

it('refreshes and signs out after a flood of forged and dead refresh tokens', async () => {
  const office = newOffice();
  const [dana, gone] = [await newPerson(postern), await newPerson(postern)];
  await office.get(REVOKE, { input: { refreshToken: gone.refreshToken } });

  for (const refreshToken of ['forged', gone.refreshToken]) {
    expect(await times(61, () => office.send(REFRESH, { input: { refreshToken } }))).toEqual({
      INVALID_TOKEN: 60,
      RATE_LIMITED: 1,
    });
    expect((await office.send(REVOKE, { input: { refreshToken } })).code).toBe('RATE_LIMITED');
  }

  const { refreshToken } = await office.get(REFRESH, {
    input: { refreshToken: dana.refreshToken },
  });
  await office.get(REVOKE, { input: { refreshToken } });
  expect((await dana.send(ME)).code).toBe('UNAUTHENTICATED');
});

it("signs out with an Idempotency-Key once the address's keys are spent", async () => {
  const office = newOffice((await postern.replica({ POSTERN_BUDGETS: 'anonymousKey=1/300' })).api);
  const keyed = () => office.with({ 'idempotency-key': crypto.randomUUID() });
  const dana = await newPerson(postern);
  expect(await times(2, () => guess(keyed()))).toEqual({ INVALID_CREDENTIALS: 1, RATE_LIMITED: 1 });

  await keyed().get(REVOKE, { input: { refreshToken: dana.refreshToken } });
  expect((await dana.send(ME)).code).toBe('UNAUTHENTICATED');
});

it('bounds wrong invite codes, and counts no right one', async () => {
  const office = newOffice(
    (await postern.replica({ POSTERN_BUDGETS: 'wrongInviteCode=2/300' })).api,
  );
  const create = mutation('createInviteCode', 'CreateInviteCodeInput', 'code');
  const { code } = await (await newSuperadmin(postern)).get(create, { input: { maxUses: 9 } });
  const signUp = (inviteCode) =>
    office.send(SIGN_UP, { input: { email: newEmail(), password: PASSWORD, inviteCode } });

  expect(await times(6, () => signUp(code))).toEqual({ ok: 6 });
  expect(await times(6, () => signUp('a guess'))).toEqual({ INVALID_CODE: 2, RATE_LIMITED: 4 });
  expect((await signUp(code)).code).toBe('RATE_LIMITED');
});

it('counts the right password during a lock as a wrong try, so the count tells nothing', async () => {
  const office = newOffice((await postern.replica({ POSTERN_BUDGETS: 'wrongSignIn=6/300' })).api);
  const dana = await newPerson(postern);
  await times(5, () => guess(office, dana.email));

  expect((await tryPassword(office, dana)).code).toBe('INVALID_CREDENTIALS');
  expect((await guess(office)).code).toBe('RATE_LIMITED');
});

it('bounds wrong second-factor codes across accounts, and still takes a recovery code', async () => {
  const office = newOffice((await postern.replica({ POSTERN_BUDGETS: 'wrongMfaCode=2/300' })).api);
  const [first, second] = [await newPerson(postern), await newPerson(postern)];
  const [firstApp, secondApp] = [
    await enrollTotp(postern, first),
    await enrollTotp(postern, second),
  ];
  const answer = async ({ email }, code) => {
    const { mfaToken } = await reachGate(office, email);
    return (await office.send(VERIFY_MFA, { input: { mfaToken, code } })).code;
  };

  await answerMfa(office, await reachGate(office, first.email), firstApp);
  expect(await answer(first, otherCode(totpCode(postern, firstApp.secret)))).toBe('INVALID_CODE');
  expect(await answer(second, otherCode(totpCode(postern, secondApp.secret)))).toBe('INVALID_CODE');
  expect(await answer(second, secondApp.nextCode())).toBe('RATE_LIMITED');
  expect(await answer(second, secondApp.recoveryCodes[0])).toBeUndefined();
});

it('holds a budget that the operator sets to all requests, and adds no limit below it', async () => {
  const settings = {
    POSTERN_BUDGETS: 'signIn=3/300,refresh=2/60,useToken=15/300,signUpPerDay=1/86400',
  };
  const office = newOffice((await postern.replica(settings)).api);
  const people = [await newPerson(postern), await newPerson(postern), await newPerson(postern)];

  expect(await times(4, (index) => tryPassword(office, people[index % 3]))).toEqual({
    ok: 3,
    RATE_LIMITED: 1,
  });
  const refresh = (index) =>
    office.send(REFRESH, { input: { refreshToken: people[index].refreshToken } });
  expect(await times(3, refresh)).toEqual({ ok: 2, RATE_LIMITED: 1 });
  const forgedLink = () => office.send(LINK_SIGN_IN, { input: { token: 'forged' } });
  expect(await times(16, forgedLink)).toEqual({ INVALID_TOKEN: 15, RATE_LIMITED: 1 });
  const signUp = () => office.send(SIGN_UP, { input: { email: newEmail(), password: PASSWORD } });
  expect(await times(2, signUp)).toEqual({ ok: 1, RATE_LIMITED: 1 });
});

it('takes nothing more from the store for right passwords', async () => {
  const office = newOffice();
  const { email } = await newPerson(postern, { api: office });
  const drawn = () =>
    postern.sql("select key, points from rate_limits where key like 'wrongSignIn:%' order by key");

  const before = await drawn();
  for (let count = 0; count < 3; count += 1) await signIn(office, email);
  expect(before).not.toEqual([]);
  expect(await drawn()).toEqual(before);
});
