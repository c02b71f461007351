// The cases of oidcc-rp-initiated-logout-certification-test-plan and of
// oidcc-backchannel-rp-initiated-logout-certification-test-plan. config.test.js has those of discovery.
import { decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { logoutClaimsIn, visitLogout } from '../../../kit/areas/provider/logout.js';
import { startReceiver } from '../../../kit/areas/webhooks.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { newRelyingParty, randomText, unsignedJwt } from './relying-party.js';

const BYE = 'https://client.example/bye';
const STATE = randomText(128);

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let person;

beforeAll(async () => {
  person = await newPerson(postern);
});

async function signedIn(settings) {
  const postLogoutRedirectUrls = [BYE];
  const party = await newRelyingParty(postern, person, { postLogoutRedirectUrls, ...settings });
  const tokens = await party.signIn();

  return {
    ...party,
    tokens,
    expectSignedOut: async () =>
      expect(await party.refusalOf({ prompt: 'none' })).toBe('login_required'),

    /** Sends a good request with these changes. An undefined value leaves a parameter out. */
    logOut(changes) {
      const good = { id_token_hint: tokens.id_token, post_logout_redirect_uri: BYE, state: STATE };
      const sent = Object.entries({ ...good, ...changes }).filter(([, value]) => value);
      return visitLogout(postern, party.browser.jar.pairs().join('; '), sent);
    },
  };
}

function expectSignedOutPage({ status, location, page }) {
  expect([status, location]).toEqual([200, null]);
  expect(page).toContain('You are signed out<');
}

async function signedByStranger({ id_token, claims }) {
  const { privateKey } = await generateKeyPair('RS256');
  return new SignJWT(claims).setProtectedHeader(decodeProtectedHeader(id_token)).sign(privateKey);
}

it.each([
  ['its state', 'oidcc-rp-initiated-logout', STATE, `${BYE}?state=${STATE}`],
  ['nothing added', 'oidcc-rp-initiated-logout-no-state', undefined, BYE],
])('signs out, and returns to the client with %s (%s)', async (_, __, state, url) => {
  const party = await signedIn();

  expect((await party.logOut({ state })).location).toBe(url);
  await party.expectSignedOut();
});

it('signs out, and says so without a URL (oidcc-rp-initiated-logout-no-post-logout-redirect-uri)', async () => {
  const party = await signedIn();

  expectSignedOutPage(await party.logOut({ post_logout_redirect_uri: undefined }));
  await party.expectSignedOut();
});

it.each([
  ['no parameter', 'oidcc-rp-initiated-logout-no-params', undefined],
  ['only a state', 'oidcc-rp-initiated-logout-only-state', STATE],
])('asks first with %s, and then signs out (%s)', async (_, __, state) => {
  const party = await signedIn();
  const neither = { id_token_hint: undefined, post_logout_redirect_uri: undefined };
  const asked = await party.logOut({ ...neither, state });

  expect([asked.status, asked.choices]).toEqual([200, ['all']]);
  expectSignedOutPage(await asked.choose('all'));
  await party.expectSignedOut();
});

it.each([
  [
    'a URL that is not registered',
    'oidcc-rp-initiated-logout-bad-post-logout-redirect-uri',
    () => ({ post_logout_redirect_uri: 'https://client.example/elsewhere' }),
    'is not registered',
  ],
  [
    'a query added to its URL',
    'oidcc-rp-initiated-logout-query-added-to-post-logout-redirect-uri',
    () => ({ post_logout_redirect_uri: `${BYE}?more=1` }),
    'is not registered',
  ],
  [
    'a URL and no hint',
    'oidcc-rp-initiated-logout-no-id-token-hint',
    () => ({ id_token_hint: undefined }),
    'needs id_token_hint',
  ],
  [
    'a hint without its signature',
    'oidcc-rp-initiated-logout-modified-id-token-hint',
    ({ claims }) => ({ id_token_hint: unsignedJwt(claims) }),
    'is not an ID token',
  ],
  [
    'a hint that someone else signed',
    'oidcc-rp-initiated-logout-bad-id-token-hint',
    async (tokens) => ({ id_token_hint: await signedByStranger(tokens) }),
    'is not an ID token',
  ],
])('shows an error for %s, and never returns (%s)', async (_, __, change, cause) => {
  const party = await signedIn();
  const shown = await party.logOut(await change(party.tokens));

  expect([shown.status, shown.location]).toEqual([400, null]);
  expect(shown.page).toContain(cause);
  expect((await party.signIn({ prompt: 'none' })).wasAsked).toBe(false);
  expectSignedOutPage(await shown.choose('all'));
});

it('posts a logout token for the ID token (oidcc-backchannel-rp-initiated-logout)', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const inbox = receiver.newInbox(() => [200]);
  const party = await signedIn({ backchannelLogoutUrl: inbox.url });

  expect((await party.logOut()).location).toBe(`${BYE}?state=${STATE}`);

  const [request] = await inbox.received(1);
  const { iss, aud, sub, sid } = party.tokens.claims;
  expect([...new URLSearchParams(request.body).keys()]).toEqual(['logout_token']);
  expect(await logoutClaimsIn(postern, party.client, request)).toEqual({
    iss,
    aud,
    sub,
    sid,
    iat: expect.any(Number),
    exp: expect.any(Number),
    jti: expect.any(String),
    events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
  });
  await party.expectSignedOut();
});
