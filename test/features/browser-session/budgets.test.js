import { expect, it } from 'vitest';
import { providerSettings } from '../../kit/areas/oauth.js';
import {
  loginPage,
  newHostedApplication,
  newSignedInBrowser,
  SIGN_OUT_OF_BROWSER,
} from '../../kit/areas/provider/browser-session.js';
import { mutation } from '../../kit/client.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { ME, newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DISCARD = 'mutation ($input: RefreshSessionInput) { discardSession(input: $input) { ok } }';
const REVOKE_SESSION = mutation('revokeSession', 'RevokeSessionInput');
const TWO_THEN_LIMITED = [undefined, undefined, 'RATE_LIMITED'];

const postern = usePostern({
  ...providerSettings,
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
  POSTERN_BUDGETS: 'refreshPerHolder=2/3600',
});

const thrice = async (send) => [(await send()).code, (await send()).code, (await send()).code];

it.each([
  ['signOutOfBrowser', SIGN_OUT_OF_BROWSER, '192.0.2.1'],
  ['discardSession', DISCARD, '192.0.2.2'],
])('bounds %s by cookies with nothing to end, and still ends a session', async (_, end, ip) => {
  const page = loginPage(postern, newCookieBrowser(postern));
  const send = () => page.send(end, {}, { 'x-forwarded-for': ip });
  expect(await thrice(send)).toEqual(TWO_THEN_LIMITED);

  const session = await page.signIn(await newPerson(postern));

  expect((await send()).error).toBeUndefined();
  expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
});

it('bounds signOutOfBrowser by an access token that it has ended', async () => {
  const { first } = await newSignedInBrowser(postern);
  await first.get(SIGN_OUT_OF_BROWSER);

  expect(await thrice(() => first.send(SIGN_OUT_OF_BROWSER))).toEqual(TWO_THEN_LIMITED);
});

it('signs a browser out by a dead refresh token whose budget is spent', async () => {
  const { person, at, first } = await newSignedInBrowser(postern);
  const wiki = await at(await newHostedApplication(postern)).enter();
  await person.get(REVOKE_SESSION, { input: { sessionId: first.claims.sid } });
  const send = (end) => postern.api.send(end, { input: { refreshToken: first.refreshToken } });
  expect(await thrice(() => send(DISCARD))).toEqual(TWO_THEN_LIMITED);

  expect((await send(SIGN_OUT_OF_BROWSER)).error).toBeUndefined();

  expect((await wiki.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await send(SIGN_OUT_OF_BROWSER)).code).toBe('RATE_LIMITED');
});
