import { describe, expect, test } from 'vitest';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { mutation } from '../../../kit/client.js';
import { newPerson, PASSWORD, SIGN_IN } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { APP, newApp, newBrowser, PAST_EXPIRY, signedInBrowser, useTimeTravel } from './site.js';

const wait = useTimeTravel();
const local = usePostern();

const PAGE = { headers: { accept: 'text/html' } };
const HAND_OVER = mutation('handOverSession', 'HandOverSessionInput', 'url');

/** Follows the app to `/login`, does what that page does, and returns the path back to the app. */
async function visitLogin(postern, browser, app, person, returnTo) {
  const start = await browser.visit(app, `/api/postern/sign-in?returnTo=${returnTo}`, PAGE);
  const login = new URL(start.headers.get('location'));
  expect(login.origin + login.pathname).toBe(`${postern.runtime.config.baseUrl}/login`);

  const { applicationId, ...input } = Object.fromEntries(login.searchParams);
  const page = {
    origin: login.origin,
    ...(applicationId && { 'x-application-id': applicationId }),
  };
  await browser.signIn(person, {}, page);
  const { data } = await browser.call(HAND_OVER, { input }, page);
  const { pathname, search } = new URL(data.handOverSession.url);
  return pathname + search;
}

const allow = (postern, origin) =>
  postern.setPolicy({ origins: [origin], redirectUrls: [`${origin}/api/postern/callback`] });

const ID = 'https://id.example.com';
const SHOP = 'https://shop.example.com';

describe.each([
  ['localhost ports', APP, {}, true],
  ['siblings that share cookies', SHOP, { PUBLIC_URL: ID, COOKIE_DOMAIN: 'example.com' }, true],
  ['siblings that do not', SHOP, { PUBLIC_URL: ID }, false],
  ["the app's path", SHOP, { PUBLIC_URL: SHOP, PATH_PREFIX: '/id', COOKIE_PATH: '/' }, true],
  [
    'different sites',
    'https://shop.example.org',
    { PUBLIC_URL: ID, COOKIE_DOMAIN: 'example.com', PATH_PREFIX: '/id' },
    false,
  ],
])('on %s', (_, origin, settings, sharesCookies) => {
  test('a person signs in, stays signed in through rotations, and signs out', async () => {
    const named = Object.entries(settings).map(([name, value]) => [`POSTERN_${name}`, value]);
    const postern = named.length > 0 ? await local.replica(Object.fromEntries(named)) : local;
    const person = await newPerson(local);
    await allow(postern, origin);
    const [app, browser] = [await newApp(postern), newBrowser(postern, origin)];

    const back = await browser.visit(
      app,
      await visitLogin(postern, browser, app, person, '/a'),
      PAGE,
    );
    expect(back.headers.get('location')).toBe(`${origin}/a`);
    expect(browser.names().sort()).toEqual(['postern_access', 'postern_csrf', 'postern_refresh']);

    const post = (path, query, more) =>
      browser.visit(app, `/api/postern/${path}`, {
        method: 'POST',
        headers: { origin, 'content-type': 'application/json', ...more },
        body: JSON.stringify({ query }),
      });
    async function refreshThroughApp() {
      const { data } = await (await post('graphql', '{ csrfToken }')).json();
      const query = 'mutation { refreshSession { expiresIn } }';
      return (await post('graphql', query, { 'x-csrf-token': data.csrfToken })).json();
    }

    for (const _ of [1, 2]) {
      wait(PAST_EXPIRY);
      expect([await browser.who(app), await browser.who(app)]).toEqual([person.id, person.id]);
      wait(61);
      expect(
        (await (sharesCookies ? browser.refresh() : refreshThroughApp())).errors,
      ).toBeUndefined();
    }

    wait(PAST_EXPIRY);
    await browser.who(app);
    await browser.who(app);
    const copy = browser.copy();
    expect((await post('sign-out?returnTo=/bye')).headers.get('location')).toBe(`${origin}/bye`);
    expect([browser.names(), await copy.who(app)]).toEqual([[], 401]);
  });
});

test('a code works only in the browser that asked for it, and only once', async () => {
  await allow(local, APP);
  const [app, browser, person] = [await newApp(local), newBrowser(local), await newPerson(local)];
  const callback = await visitLogin(local, browser, app, person, '//a.test');
  const again = browser.copy();

  const elsewhere = await newBrowser(local).visit(app, callback, PAGE);
  expect([elsewhere.status, await elsewhere.text()]).toEqual([
    400,
    expect.stringContaining('Sign in again'),
  ]);
  expect((await browser.visit(app, callback, PAGE)).headers.get('location')).toBe(`${APP}/`);
  expect((await again.visit(app, callback, PAGE)).status).toBe(400);
});

test('unfinished sign-ins leave at most four cookies, and a prefetch leaves none', async () => {
  const [app, browser] = [await newApp(local), newBrowser(local)];
  await browser.visit(app, '/api/postern/sign-in');
  expect(browser.names()).toEqual([]);

  for (let tab = 0; tab < 7; tab += 1) await browser.visit(app, '/api/postern/sign-in', PAGE);
  expect(browser.names()).toHaveLength(4);
});

test('signing out takes a POST from the app, and fails while Postern is down', async () => {
  const [app, { person, browser }] = [await newApp(local), await signedInBrowser(local)];
  const signOut = async (method, origin) =>
    (await browser.visit(app, '/api/postern/sign-out', { method, headers: { origin } })).status;

  expect(await signOut('GET', APP)).toBe(405);
  expect(await signOut('POST', 'http://localhost:3001')).toBe(403);
  app.isDown = true;
  expect(await signOut('POST', APP)).toBe(503);
  app.isDown = false;
  expect(await browser.who(app)).toBe(person.id);
  expect([await signOut('POST', APP), await signOut('POST', APP)]).toEqual([303, 303]);
});

test("Postern learns the visitor's address from clientIp alone, and none of the app's cookies", async () => {
  const postern = await local.replica({ POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1' });
  const { email, id } = await newPerson(local);
  const sent = [];
  const app = await newApp(postern, {
    clientIp: ({ headers }) => headers.get('x-real-ip'),
    fetch: (url, init) => sent.push(new Headers(init.headers).get('cookie')) && fetch(url, init),
  });

  await newBrowser(postern).visit(app, '/api/postern/graphql', {
    method: 'POST',
    headers: {
      origin: APP,
      cookie: 'cart=1',
      'content-type': 'application/json',
      'x-real-ip': '192.0.2.7',
      'x-forwarded-for': '192.0.2.66',
    },
    body: JSON.stringify({ query: SIGN_IN, variables: { input: { email, password: PASSWORD } } }),
  });

  const newest = 'select ip from sessions where user_id = $1 order by id desc limit 1';
  expect(await local.sql(newest, [id])).toEqual([{ ip: '192.0.2.7' }]);
  expect(sent.filter(Boolean)).toEqual([]);
});

test('two applications on one host each see their own session', async () => {
  const { person, browser } = await signedInBrowser(local);
  const { id } = await newSiblingApplication(local);
  const other = await newPerson(local);
  const first = await newApp(local, { applicationId: person.claims.client_id });
  const second = await newApp(local, { applicationId: id, audience: id });
  expect(await browser.who(second)).toBe(401);

  await browser.signIn(other, {}, { 'x-application-id': id });
  for (const seconds of [0, PAST_EXPIRY, 0, PAST_EXPIRY]) {
    wait(seconds);
    expect([await browser.who(first), await browser.who(second)]).toEqual([person.id, other.id]);
  }
});
