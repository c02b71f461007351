// What bounds a guesser or a thief in the cases that take many requests or a second server.
import { expect, it, onTestFinished, vi } from 'vitest';
import { STEP_UP, tally } from '../kit/areas/mfa.js';
import { addProvider, newPkce, providerSettings, START_OAUTH } from '../kit/areas/oauth.js';
import { START_SIGN_IN } from '../kit/areas/passkeys.js';
import { REQUEST_LINK } from '../kit/areas/passwordless.js';
import { START_SSO } from '../kit/areas/sso.js';
import { startOpenIdServer } from '../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD, REFRESH, SIGN_IN, signIn } from '../kit/people.js';
import { launchPostern } from '../kit/postern.js';

async function launch(POSTERN_BUDGETS, settings) {
  const postern = await launchPostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS, ...settings });
  onTestFinished(() => postern.close());
  return postern;
}

/** Rate limits go by the system's time. Gives a function that moves it ahead. */
function controlTime() {
  const realNow = Date.now;
  let ahead = 0;
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => realNow() + ahead);
  onTestFinished(() => spy.mockRestore());
  return (seconds) => {
    ahead += seconds * 1000;
  };
}

const times = (count, send) => tally(Array.from({ length: count }, (_, index) => send(index)));
const guess = (api, email = newEmail()) =>
  api.send(SIGN_IN, { input: { email, password: 'a guess' } });

it('gives no second budget of wrong tries when a window ends', async () => {
  const postern = await launch('wrongSignIn=10/3000');
  const advance = controlTime();
  const { api } = postern;
  await guess(api);

  advance(2500);
  expect(await times(12, () => guess(api))).toEqual({ INVALID_CREDENTIALS: 9, RATE_LIMITED: 3 });

  advance(1000);
  expect(await times(12, () => guess(api))).toEqual({ INVALID_CREDENTIALS: 1, RATE_LIMITED: 11 });
  expect((await guess(api)).error.retryAfter).toBeLessThanOrEqual(2000);
  expect((await guess((await postern.replica()).api)).code).toBe('RATE_LIMITED');

  advance(2001);
  expect(await times(12, () => guess(api))).toEqual({ INVALID_CREDENTIALS: 9, RATE_LIMITED: 3 });
});

it('lets the others at an address sign in while a guesser hammers one account', async () => {
  const postern = await launch('signIn=30/300');
  const [victim, colleague] = [await newPerson(postern), await newPerson(postern)];

  for (let round = 0; round < 4; round += 1)
    await times(10, () => guess(postern.api, victim.email));
  expect((await signIn(postern.api, colleague.email)).id).toBe(colleague.id);
});

it('gives all the sessions of a user five wrong passwords in spite of a lock', async () => {
  const postern = await launch(undefined, { POSTERN_RATE_LIMITS: 'off' });
  const { email } = await newPerson(postern);
  const sessions = await Promise.all(Array.from({ length: 7 }, () => signIn(postern.api, email)));
  const stepUp = (index, password) => sessions[index].send(STEP_UP, { input: { password } });
  await times(5, () => guess(postern.api, email));

  await times(4, (index) => stepUp(index, 'a guess'));
  expect((await stepUp(5, PASSWORD)).error).toBeUndefined();
  await stepUp(4, 'a guess');
  expect((await stepUp(6, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
});

it('bounds the repeats of a refresh that are answered with a new access token', async () => {
  const postern = await launch('refresh=3/300');
  const { refreshToken } = await newPerson(postern);
  const api = postern.api.with({ 'idempotency-key': crypto.randomUUID() });
  const refresh = () => api.send(REFRESH, { input: { refreshToken } });

  await refresh();
  expect(await times(6, refresh)).toEqual({ ok: 3, RATE_LIMITED: 3 });
});

it('sends no more magic links to an address than the operator allows', async () => {
  const { api } = await launch('passwordlessPerEmail=1/3600');
  const advance = controlTime();
  const input = { email: newEmail() };
  await api.get(REQUEST_LINK, { input });

  advance(301);
  expect((await api.send(REQUEST_LINK, { input })).code).toBe('RATE_LIMITED');
});

it('records a sign-in by passkey, OAuth or SSO that is rate limited at its start', async () => {
  const budgets = 'passkeyOptions=1/300,providerFlow=1/300,ssoLookup=1/300';
  const postern = await launch(budgets, providerSettings);
  const peer = await startOpenIdServer('GOOGLE');
  onTestFinished(() => peer.stop());
  await addProvider(postern, peer);
  const { codeChallenge } = newPkce();

  await times(2, () => postern.api.send(START_SIGN_IN));
  await times(2, () =>
    postern.api.send(START_OAUTH, { input: { provider: 'google', codeChallenge } }),
  );
  await times(2, () =>
    postern.api.send(START_SSO, { input: { email: newEmail(), codeChallenge } }),
  );
  for (const path of ['/oauth/google/start', '/sso/start']) {
    expect((await fetch(postern.url + path)).status).toBe(429);
  }

  const events = await postern.sql(
    "select data from events where type = 'user.sign_in_refused' order by id",
  );
  expect(events.map(({ data }) => data)).toEqual(
    ['PASSKEY', 'OAUTH', 'SSO', 'OAUTH', 'SSO'].map((method) => ({
      method,
      cause: 'RATE_LIMITED',
    })),
  );
});
