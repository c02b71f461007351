import { createClient } from '@postern/client';
import { beforeAll, describe, expect, it } from 'vitest';
import { enrollTotp, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { FRONTEND, providerSettings } from '../../kit/areas/oauth.js';
import {
  CONTINUE,
  newHostedApplication,
  newSignedInBrowser,
  SIGN_OUT_OF_BROWSER,
} from '../../kit/areas/provider/browser-session.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newVerifier } from '../../kit/peers/verifier.js';
import { ME, newPerson, PASSWORD, REQUEST_RESET, RESET } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const SIGN_OUT = 'mutation { signOut { ok } }';
const REVOKE = mutation('revokeRefreshToken', 'RefreshSessionInput');
const SHARES = '{ sharesBrowserSession }';

const postern = usePostern(providerSettings);
let wiki;
beforeAll(async () => {
  wiki = await newHostedApplication(postern);
});

const areLive = (...sessions) =>
  Promise.all(sessions.map(async (one) => !(await one.send(ME)).code));
const byToken = ({ refreshToken }) => ({ input: { refreshToken } });

/** A browser in two applications, with `/account` open for the first. */
async function inTwoApplications() {
  const made = await newSignedInBrowser(postern);
  return { ...made, second: await made.at(wiki).enter(), account: await made.at().stay() };
}

async function resetToken({ email }) {
  await postern.api.get(REQUEST_RESET, { input: { email } });
  return (await postern.mail.take(email, /Reset/)).token;
}
const reset = (token) => postern.api.get(RESET, { input: { token, newPassword: `${PASSWORD}!` } });

async function asAdmin(name, inputType, selection, { id: userId }) {
  await (await newSuperadmin(postern)).get(mutation(name, inputType, selection), {
    input: { userId },
  });
}

describe('signing out of one application', () => {
  it.each([
    ['its access token', ({ first }) => first.get(SIGN_OUT)],
    ['its refresh token', ({ first }) => postern.api.get(REVOKE, byToken(first))],
    ['/account', ({ at }) => at().get(SIGN_OUT)],
  ])('by %s ends its sessions in this browser, and no other', async (_, signOut) => {
    const made = await inTwoApplications();
    const { person, at, first, account, second } = made;

    await signOut(made);

    expect(await areLive(first, account, second, person)).toEqual([false, false, true, true]);
    expect([await at().status(), await at(wiki).status()]).toEqual(['SIGNED_OUT', 'READY']);
    await at().enter();
    expect(await at().status()).toBe('READY');
  });

  it('counts when its session has run out already', async () => {
    const { at, first } = await inTwoApplications();
    const runOut = "update sessions set expires_at = now() - interval '1 minute' where id = $1";
    await postern.sql(runOut, [first.claims.sid]);

    await postern.api.get(REVOKE, byToken(first));

    expect(await at().status()).toBe('SIGNED_OUT');
  });

  it('signs the browser out, if it was the last', async () => {
    const { at, first, second } = await inTwoApplications();
    expect(await first.get(SHARES)).toBe(true);

    await second.get(SIGN_OUT);
    expect(await first.get(SHARES)).toBe(false);
    await first.get(SIGN_OUT);

    expect(await at().status()).toBeNull();
  });
});

describe('the browser session and all that came from it', () => {
  it.each([
    ['signing out of all by an access token', ({ first }) => first.get(SIGN_OUT_OF_BROWSER)],
    [
      'the same by a refresh token',
      ({ second }) => wiki.api.get(SIGN_OUT_OF_BROWSER, byToken(second)),
    ],
    ['the same on /account', ({ at }) => at().get(SIGN_OUT_OF_BROWSER)],
    ['the same on /login, with no session', ({ at }) => at(wiki).get(SIGN_OUT_OF_BROWSER)],
    ['a password reset', async ({ person }) => reset(await resetToken(person))],
    ['signOutEverywhere', ({ person }) => person.get('mutation { signOutEverywhere { ok } }')],
    [
      'disabling',
      ({ person }) => asAdmin('disableUser', 'DisableUserInput', 'user { id }', person),
    ],
    ['deletion', ({ person }) => asAdmin('deleteUser', 'UserInput', 'ok', person)],
  ])('end with %s, for services too', async (_, end) => {
    const made = await inTwoApplications();
    const { browser, first, account, second } = made;
    const page = postern.api.with({ origin: postern.url, cookie: browser.pairs().join('; ') });
    const verifier = await newVerifier(postern, { audience: ['postern', wiki.id] });
    const verdicts = () => Promise.all([first, account, second].map(verifier.settled));
    expect(await verdicts()).toEqual(['accepted', 'accepted', 'accepted']);

    await end(made);

    expect(await areLive(first, account, second)).toEqual([false, false, false]);
    expect(await verdicts()).not.toContain('accepted');
    expect((await page.send(CONTINUE)).error.reason).toBe('BROWSER_SESSION_ENDED');
  });

  it("end when someone else signs in, and leave the person's other browser alone", async () => {
    const { person, at, first, second } = await inTwoApplications();
    const [phone, lee] = [await newSignedInBrowser(postern, person), await newPerson(postern)];

    await at(wiki).signIn(lee);

    expect(await areLive(first, second, phone.first)).toEqual([false, false, true]);
    expect((await at().enter()).id).toBe(lee.id);
    expect(await phone.at(wiki).status()).toBe('READY');
  });

  it('take a sign-in that waits for its second factor with them', async () => {
    const { at, first } = await newSignedInBrowser(postern);
    const totp = await enrollTotp(postern, first);
    const { mfaToken } = await at(wiki).get(CONTINUE);

    await first.get(SIGN_OUT_OF_BROWSER);

    const { error } = await at(wiki).send(VERIFY_MFA, {
      input: { mfaToken, code: totp.nextCode() },
    });
    expect(error.reason).toBe('BROWSER_SESSION_ENDED');
  });

  it.each([
    ['signing out of all', ({ first }) => first.get(SIGN_OUT_OF_BROWSER)],
    ['signOutEverywhere', ({ first }) => first.get('mutation { signOutEverywhere { ok } }')],
    ['a password reset', ({ token }) => reset(token)],
  ])('leave no session to tabs that race %s', async (_, end) => {
    const { person, browser, first } = await newSignedInBrowser(postern);
    const token = await resetToken(person);
    const page = wiki.api.with({ origin: postern.url, cookie: browser.pairs().join('; ') });
    const tabs = () => Array.from({ length: 4 }, () => page.send(CONTINUE));

    const early = tabs();
    await Promise.race(early);
    const [, ...answers] = await Promise.all([end({ first, token }), ...early, ...tabs()]);

    for (const { code } of answers)
      expect([undefined, 'FORBIDDEN', 'INVALID_CREDENTIALS']).toContain(code);
    const live =
      'select from sessions where user_id = $1 and application_id = $2 and revoked_at is null';
    expect(await postern.sql(live, [person.id, wiki.id])).toEqual([]);
  });
});

describe('@postern/client in bearer mode', () => {
  const HAND_OVER = mutation('handOverSession', 'HandOverSessionInput', 'url');

  async function enterWith(client, page) {
    const { codeChallenge, state } = Object.fromEntries(
      new URL(await client.redirectToSignIn()).searchParams,
    );
    await page.get(CONTINUE);
    const input = { redirectUrl: FRONTEND, codeChallenge, state };
    await client.finishRedirect((await page.get(HAND_OVER, { input })).url);
  }

  async function inWiki() {
    const made = await newSignedInBrowser(postern);
    const network = { fetch };
    const client = createClient({
      url: `${postern.url}/graphql`,
      applicationId: wiki.id,
      fetch: (...request) => network.fetch(...request),
    });
    await enterWith(client, made.at(wiki));
    return { ...made, client, network };
  }

  const promptOf = async (client, options) =>
    new URL(await client.redirectToSignIn(options)).searchParams.get('prompt');
  const refuse = async () => Response.json({ errors: [{ message: 'No.' }] });

  it('keeps its new session when it drops the one before', async () => {
    const { person, at, client } = await inWiki();
    const before = wiki.api.as(await client.getAccessToken());

    await enterWith(client, at(wiki));

    expect(await areLive(before)).toEqual([false]);
    expect((await client.api.me()).id).toBe(person.id);
  });

  it('leaves for /login only once Postern knows of a sign-out', async () => {
    const { at, client } = await inWiki();

    void client.signOut();
    expect(await promptOf(client)).toBeNull();

    expect(await at(wiki).status()).toBe('SIGNED_OUT');
    expect(await promptOf(client, { prompt: 'login' })).toBe('login');
  });

  it('has /login ask, if a sign-out did not get through', async () => {
    const { at, client, network } = await inWiki();
    network.fetch = refuse;
    await expect(client.signOut()).rejects.toThrow();
    expect(await promptOf(client)).toBe('select_account');

    network.fetch = fetch;
    await enterWith(client, at(wiki));
    expect(await promptOf(client)).toBeNull();
  });

  it('signs out of all applications, and can try that again', async () => {
    const { at, first, client, network } = await inWiki();
    network.fetch = refuse;
    await expect(client.signOutOfBrowser()).rejects.toThrow();

    network.fetch = fetch;
    await client.signOutOfBrowser();

    expect([client.session, await at().status()]).toEqual([null, null]);
    expect(await areLive(first)).toEqual([false]);
  });
});
