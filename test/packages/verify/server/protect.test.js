import { requireMfa, requireRecentAuth, verifyRequest } from '@postern/verify';
import { createServerAuth, safeReturnPath } from '@postern/verify/server';
import { beforeAll, describe, expect, test } from 'vitest';
import { newOrganization, SWITCH, switchTo } from '../../../kit/areas/organizations.js';
import { useVerifier } from '../../../kit/peers/verifier.js';
import { usePostern } from '../../../kit/postern.js';
import { APP, newApp, newBrowser, signedInBrowser } from './site.js';

const postern = usePostern();
const verifier = useVerifier(postern);
const PAGE = { headers: { accept: 'text/html' } };

let acme, person, browser;
beforeAll(async () => {
  ({ person, browser } = await signedInBrowser(postern));
  acme = await newOrganization(postern, { owner: person });
  await postern.sql('update organizations set plan = $2 where id = $1', [
    acme.id,
    { features: ['reports'] },
  ]);
  await browser.call(SWITCH, { input: { organizationId: acme.id } });
});

const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });
async function outcomeOf(response) {
  const { errors } = await response.json();
  return errors ? (errors[0].extensions.reason ?? errors[0].extensions.code) : 'ok';
}

test('a page sends the signed out to sign in, and a script gets 401', async () => {
  const [app, stranger] = [await newApp(postern), newBrowser(postern)];
  const page = await stranger.visit(app, '/a?b=c', PAGE);
  const script = await stranger.visit(app, '/a');

  expect(page.headers.get('location')).toBe(`${APP}/api/postern/sign-in?returnTo=%2Fa%3Fb%3Dc`);
  expect([script.status, script.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);

  const own = await stranger.visit(await newApp(postern, { signInPath: '/enter' }), '/a', PAGE);
  expect(own.headers.get('location')).toBe(`${APP}/enter?returnTo=%2Fa`);
});

test.each([
  [{ permission: ['members.read', 'roles.manage'] }, 200, 'ok'],
  [{ permission: ['members.read', 'ships.launch'] }, 403, 'PERMISSION_REQUIRED'],
  [{ role: ['admin', 'owner'] }, 200, 'ok'],
  [{ role: 'admin' }, 403, 'ROLE_REQUIRED'],
  [{ role: [] }, 403, 'ROLE_REQUIRED'],
  [{ feature: 'reports', organization: true }, 200, 'ok'],
  [{ feature: 'exports' }, 403, 'FEATURE_REQUIRED'],
  [{ organization: 'another' }, 403, 'ORGANIZATION_REQUIRED'],
  [{ checks: [requireMfa()] }, 401, 'STEP_UP_REQUIRED'],
])('the rule %j gives %i', async (rule, status, outcome) => {
  const app = await newApp(postern, { rule });
  const response = await browser.visit(app);

  expect([response.status, await outcomeOf(response)]).toEqual([status, outcome]);
  expect((await browser.visit(app, '/', PAGE)).status).toBe(status === 200 ? 200 : 403);
});

test('a page that needs a recent sign-in asks for a new one', async () => {
  const { auth } = await newApp(postern);
  const request = browser.request('/keys', PAGE);
  const seen = await auth.authenticate(request);
  const old = { ...seen, claims: { ...seen.claims, auth_time: seen.claims.auth_time - 301 } };

  const refusal = auth.refusal(request, old, { checks: [requireRecentAuth()] });
  expect(refusal.headers.get('location')).toMatch(/sign-in\?returnTo=%2Fkeys&prompt=login$/);
});

test('a refusal is shown as text, or on a page of the app', async () => {
  const rule = { role: '<b>' };
  const errorPage = ({ kind, href }) => `${kind} ${href}`;
  const textOf = async (options) =>
    (await browser.visit(await newApp(postern, options), '/', PAGE)).text();

  expect(await textOf({ rule })).toContain('the role &#60;b&#62;.');
  expect(await textOf({ rule, errorPage })).toBe('forbidden /');
});

test('a rule with a misspelt key or a missing value is an error, and admits nobody', async () => {
  const { auth } = await newApp(postern);
  const request = browser.request();
  const seen = await auth.authenticate(request);

  expect(() => auth.protect({ permissions: 'a' }, () => {})).toThrow('not "permissions"');
  expect(() => auth.refusal(request, seen, { organization: undefined })).toThrow('has no value');
});

test('a bearer token comes before cookies, needs no origin, and is never renewed', async () => {
  const app = await newApp(postern);
  const { accessToken } = await switchTo(person, acme.id);
  const post = { method: 'POST', ...bearer(accessToken) };

  expect((await newBrowser(postern).visit(app, '/', post)).status).toBe(200);
  expect((await browser.visit(app, '/', bearer('junk'))).status).toBe(401);
  expect((await browser.visit(app, '/', { headers: { authorization: 'Basic YTpi' } })).ok).toBe(
    true,
  );
  expect(app.renewals).toBe(0);
});

test('junk in the cookies is no session', async () => {
  const app = await newApp(postern);
  const cookie = 'postern_access=a.b.c; postern_refresh=%; postern_refresh.x(=1; =; postern_csrf="';

  expect((await browser.visit(app, '/', { headers: { cookie } })).status).toBe(401);
});

test("no shared cache may keep a person's answer, and the handler's cookies stay", async () => {
  const { auth } = await newApp(postern);
  const headers = {
    'cache-control': 'public, max-age=60',
    'cdn-cache-control': 'max-age=60',
    'set-cookie': 'theme=dark',
  };
  const finished = async (visitor) =>
    auth.finish(await auth.authenticate(visitor.request()), new Response(null, { headers }));

  expect(Object.fromEntries((await finished(browser)).headers)).toEqual({
    'cache-control': 'private, no-store',
    'set-cookie': 'theme=dark',
  });
  expect(Object.fromEntries((await finished(newBrowser(postern))).headers)).toEqual(headers);
});

test("a framework that puts the handler's headers back cannot make tokens public", async () => {
  const { auth } = await newApp(postern);
  const renewed = { ...(await auth.authenticate(browser.request())), setCookies: ['a=b'] };
  const first = new Response(null, { headers: { 'cache-control': 'public, max-age=60' } });
  auth.finish(renewed, first);

  expect(Object.fromEntries(first.headers)).toEqual({ 'cache-control': 'private, no-store' });
  expect(auth.finish(renewed, Response.redirect(APP)).headers.getSetCookie()).toEqual(['a=b']);
});

describe.each([
  ['POST', { 'sec-fetch-site': 'same-origin' }, true],
  ['POST', { origin: APP, host: 'localhost:3000' }, true],
  ['POST', { origin: 'http://localhost:5173', 'sec-fetch-site': 'same-site' }, true],
  ['GET', { 'sec-fetch-site': 'cross-site' }, true],
  ['POST', { origin: 'http://localhost:3001', 'sec-fetch-site': 'same-site' }, false],
  ['DELETE', { origin: 'http://localhost:3001', host: 'localhost:3000' }, false],
  ['POST', { origin: 'null' }, false],
  ['POST', {}, false],
  ['GET', { origin: 'http://localhost:3001', upgrade: 'websocket' }, false],
])('cookies with %s and %j', (method, headers, isAllowed) => {
  const origins = ['http://localhost:5173'];

  test(`are ${isAllowed ? 'accepted' : 'refused'} by the helpers and by verifyRequest`, async () => {
    const request = browser.request('/', { method, headers });
    const ofNode = { req: { method, headers: Object.fromEntries(request.headers) } };
    const verdict = (one) =>
      verifyRequest(verifier, one, { cookies: { origins } }).then(
        ({ sub }) => sub === person.id && 'ok',
        (error) => error.extensions.reason,
      );

    const response = await (await newApp(postern, { origins })).answer(request);
    const outcomes = [await outcomeOf(response), await verdict(request), await verdict(ofNode)];
    expect(outcomes).toEqual(Array(3).fill(isAllowed ? 'ok' : 'CSRF'));
  });
});

test('verifyRequest reads cookies only when it is told to', async () => {
  expect(await verifyRequest(verifier, browser.request())).toBeNull();
  expect(await verifyRequest(verifier, browser.request(), { cookies: true })).toMatchObject({
    sub: person.id,
  });
  expect(await verifyRequest(verifier, new Request(APP), { cookies: true })).toBeNull();
});

test('a return path never leads to another site', () => {
  const others = [
    '//a.test',
    '/\\a.test',
    '/.//a.test',
    '/\t/a.test',
    'https://a.test',
    '//',
    null,
  ];

  expect([...others, `/${'a'.repeat(2000)}`].map(safeReturnPath)).toEqual(Array(8).fill('/'));
  expect(safeReturnPath('/ü?a=b#c')).toBe('/%C3%BC?a=b#c');
});

test.each([
  [{ serviceKey: undefined }, 'serviceKey is required'],
  [{ appUrl: 'example.com' }, 'appUrl must be'],
  [{ basePath: '/auth/' }, 'basePath must be'],
  [{ signInPath: '//a.test' }, 'signInPath must be'],
])('the options %j are refused', (options, message) => {
  const good = { issuer: postern.url, audience: 'postern', serviceKey: 'key', appUrl: APP };
  expect(() => createServerAuth({ ...good, ...options })).toThrow(message);
});
