import { describe, expect, it, onTestFinished } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  enrollTotp,
  SIGN_IN_TO_GATE,
  TRUST_BROWSER,
  tally,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { EXCHANGE, FRONTEND, newPkce } from '../../kit/areas/oauth.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail, REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { mutation } from '../../kit/client.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import {
  ME,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  sessionOf,
} from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';

const HAND_OVER = mutation('handOverSession', 'HandOverSessionInput', 'url');
const SESSIONS = '{ sessions { nodes { id } } }';

const postern = usePostern({ POSTERN_REDIRECT_URLS: FRONTEND });
const { codeChallenge, codeVerifier } = newPkce();
const request = { redirectUrl: FRONTEND, codeChallenge, state: 'a b&c' };

const handOver = (browser, input, headers) =>
  browser.mutate(
    HAND_OVER,
    { input: { ...request, ...input } },
    { origin: postern.url, ...headers },
  );

async function codeFrom(browser, input) {
  const { data, error } = await handOver(browser, input);
  expect(error).toBeUndefined();
  return new URL(data.handOverSession.url).searchParams.get('code');
}

const exchange = (code, api = postern.api) => api.send(EXCHANGE, { input: { code, codeVerifier } });
const takeUp = async (code, api) =>
  sessionOf(postern.api, (await exchange(code, api)).data.exchangeSignInCode);

async function signedInBrowser() {
  const person = await newPerson(postern);
  const browser = newCookieBrowser(postern);
  return { person, browser, atLogin: sessionOf(postern.api, await browser.signIn(person)) };
}

const browserWith = (cookie) => newCookieBrowser(postern, () => [cookie]);
const cookieOf = (browser, name) => browser.pairs().find((pair) => pair.startsWith(`${name}=`));
const rowOf = async ({ claims }) =>
  (await postern.sql('select * from sessions where id = $1', [claims.sid]))[0];

describe('handing a session over', () => {
  it('moves it as it is, asks for no factor again, and leaves the browser with nothing', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const browser = newCookieBrowser(postern);
    const input = { email: person.email, password: PASSWORD, rememberMe: true };
    const { mfaToken } = (await browser.send(SIGN_IN_TO_GATE, { input })).data.signInWithPassword;
    const answer = await browser.send(VERIFY_MFA, { input: { mfaToken, code: totp.nextCode() } });
    const atLogin = sessionOf(postern.api, answer.data.verifyMfa);
    const before = await rowOf(atLogin);
    postern.clock.advance(400);

    const url = new URL((await handOver(browser)).data.handOverSession.url);
    const app = await takeUp(url.searchParams.get('code'));

    expect(url.origin + url.pathname).toBe(FRONTEND);
    expect(url.searchParams.get('state')).toBe('a b&c');
    expect(browser.pairs()).toEqual([]);
    const { sid, amr, auth_time } = atLogin.claims;
    expect(app.claims).toMatchObject({ sid, amr, auth_time });
    const after = await rowOf(app);
    expect(after).toMatchObject({
      mfa: true,
      remember_me: true,
      absolute_expires_at: before.absolute_expires_at,
    });
    expect(after.expires_at >= before.expires_at).toBe(true);
    expect((await app.get(SESSIONS)).nodes).toEqual([{ id: sid }, { id: person.claims.sid }]);
    await postern.api.get(REFRESH, { input: { refreshToken: app.refreshToken } });
  });

  it('does not turn a trusted browser into a second factor, nor warn of the program that takes it up', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const { token } = await person.get(TRUST_BROWSER);
    const browser = newCookieBrowser(postern);
    await browser.signIn(person, { 'x-trusted-browser': token });
    const code = await codeFrom(browser);
    const before = await postern.events(person.id);

    const app = await takeUp(code, postern.api.with({ 'user-agent': 'Orchard for iOS' }));

    expect(await rowOf(app)).toMatchObject({ mfa: false, amr: ['pwd'] });
    expect(await postern.events(person.id)).toEqual(before);
  });

  it('ends a session that nobody takes up', async () => {
    const { person, browser, atLogin } = await signedInBrowser();
    const code = await codeFrom(browser);

    postern.clock.advance(121);

    expect((await exchange(code)).code).toBe('INVALID_TOKEN');
    expect((await atLogin.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await person.get(SESSIONS)).nodes).toEqual([{ id: person.claims.sid }]);
  });

  it('succeeds once, however many codes and exchanges there are', async () => {
    const { browser, atLogin } = await signedInBrowser();
    const cookie = browser.pairs().join('; ');
    const codes = await Promise.all([1, 2, 3, 4].map(() => codeFrom(browserWith(cookie))));

    const outcomes = await tally([...codes, ...codes].map((code) => exchange(code)));

    expect(outcomes).toEqual({ ok: 1, INVALID_TOKEN: 7 });
    expect((await rowOf(atLogin)).generation).toBe(1);
  });

  it('still ends the session when an earlier refresh token is replayed', async () => {
    const { browser } = await signedInBrowser();
    const refreshToken = cookieOf(browser, 'postern_refresh').split('=')[1];
    const app = await takeUp(await codeFrom(browser));
    postern.clock.advance(60);

    const replay = await postern.api.send(REFRESH, { input: { refreshToken } });

    expect(replay.code).toBe('REFRESH_TOKEN_REUSED');
    expect((await app.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it.each([
    [
      'a password reset',
      async ({ email }) => {
        await postern.api.get(REQUEST_RESET, { input: { email } });
        const { token } = await postern.mail.take(email, /Reset/);
        await postern.api.get(RESET, { input: { token, newPassword: `${PASSWORD} again` } });
      },
    ],
    ['signing out everywhere', (person) => person.get('mutation { signOutEverywhere { ok } }')],
  ])('dies with %s', async (_, change) => {
    const { person, browser } = await signedInBrowser();
    const code = await codeFrom(browser);

    await change(person);

    expect((await exchange(code)).code).toBe('INVALID_TOKEN');
  });

  it('is held to the policy, the verifier and the application at the exchange', async () => {
    const [first, second] = [await signedInBrowser(), await signedInBrowser()];
    const [code, other] = [await codeFrom(first.browser), await codeFrom(second.browser)];
    const sibling = await newSiblingApplication(postern);

    expect((await exchange(code, sibling.api)).code).toBe('INVALID_TOKEN');
    const unbound = await postern.api.send(EXCHANGE, { input: { code } });
    expect(unbound.error.reason).toBe('CODE_VERIFIER_MISMATCH');

    onTestFinished(() => postern.setPolicy({ methods: ['PASSWORD', 'MAGIC_LINK'] }));
    await postern.setPolicy({ methods: ['PASSKEY'] });
    expect((await exchange(other)).error.reason).toBe('METHOD_NOT_ALLOWED');
  });

  it('refuses an access token, an API key, an old refresh token and another page', async () => {
    const { person, browser } = await signedInBrowser();
    const fromOwnPage = (client) =>
      client.with({ origin: postern.url }).send(HAND_OVER, { input: request });
    const key = await newApiKey(await newOrganization(postern));

    expect((await fromOwnPage(person)).code).toBe('UNAUTHENTICATED');
    expect((await fromOwnPage(key)).code).toBe('FORBIDDEN');
    const elsewhere = await handOver(browser, {}, { origin: 'http://localhost' });
    expect(elsewhere.error.reason).toBe('ORIGIN_NOT_ALLOWED');

    const old = browser.pairs().join('; ');
    await browser.mutate('mutation { refreshSession { expiresIn } }');
    expect((await handOver(browserWith(old))).code).toBe('INVALID_TOKEN');
    expect(await browser.who()).toBe(person.id);
  });

  it.each(['http://localhost:5173', 'https://orchard.example', 'null'])(
    'refuses a page at %s, also if its own host forwards the API',
    async (origin) => {
      const { browser } = await signedInBrowser();

      const { error } = await handOver(browser, {}, { origin, 'sec-fetch-site': 'same-origin' });

      expect(error?.reason).toBe('ORIGIN_NOT_ALLOWED');
    },
  );

  it('works on its own machine under another name than that of the public URL', async () => {
    const local = await launchPostern({
      POSTERN_PUBLIC_URL: 'http://postern.localhost',
      POSTERN_REDIRECT_URLS: FRONTEND,
    });
    onTestFinished(local.close);
    const browser = newCookieBrowser(local);
    await browser.signIn(await newPerson(local));

    expect((await handOver(browser, {}, { origin: local.url })).error).toBeUndefined();
  });

  it.each([
    ['redirectUrl', () => ({ redirectUrl: 'https://elsewhere.example/' })],
    ['redirectUrl', () => ({ redirectUrl: `${postern.url}/account` })],
    ['codeChallenge', () => ({ codeChallenge: null })],
    ['state', () => ({ state: 'x'.repeat(513) })],
  ])('refuses a bad %s, and keeps the session', async (field, input) => {
    const { person, browser } = await signedInBrowser();

    expect((await handOver(browser, input())).error.fields).toMatchObject([{ field }]);

    postern.clock.advance(121);
    expect(await browser.who()).toBe(person.id);
  });

  it('goes without a challenge only just after a magic link', async () => {
    const { email } = await newPerson(postern);
    const [prompt, late] = [newCookieBrowser(postern), newCookieBrowser(postern)];
    for (const browser of [prompt, late]) {
      const { token } = await magicLinkMail(postern, email);
      await browser.send(LINK_SIGN_IN, { input: { token } });
    }

    const code = await codeFrom(prompt, { codeChallenge: null });
    expect((await postern.api.get(EXCHANGE, { input: { code } })).user.email).toBe(email);

    postern.clock.advance(901);
    await late.mutate('mutation { refreshSession { expiresIn } }');
    expect((await handOver(late, { codeChallenge: null })).code).toBe('BAD_USER_INPUT');
  });
});

describe('a sign-in that began on a hosted page', () => {
  it.each([
    ['/login?applicationId=1', undefined],
    ['/account', undefined],
    ['/login/../inbox', 'BAD_USER_INPUT'],
    ['/login#part', 'BAD_USER_INPUT'],
    ['@elsewhere.example/login', 'BAD_USER_INPUT'],
  ])('may return to %s: %s', async (path, code) => {
    const input = { email: 'dana@example.com', redirectUrl: postern.url + path };

    expect((await postern.api.send(REQUEST_LINK, { input })).code).toBe(code);
  });

  it("is not led to the application's own link page", async () => {
    const policy = { linkPages: { magicLink: 'https://orchard.example/link' } };
    const { api } = await newSiblingApplication(postern, { policy });

    const redirectUrl = `${postern.url}/login`;
    const { link } = await magicLinkMail(postern, 'lee@example.com', { api, redirectUrl });

    expect(link).toContain(`${postern.url}/magic-link/verify?`);
  });
});
