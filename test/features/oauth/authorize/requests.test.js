import { beforeAll, describe, expect, it } from 'vitest';
import { answerIn, NO_PKCE, newVisitor, requestOf } from '../../../kit/areas/provider/authorize.js';
import {
  CALLBACK,
  newClient,
  newResource,
  REGISTERED,
} from '../../../kit/areas/provider/clients.js';
import { grantsOf } from '../../../kit/areas/provider/grants.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();
let person, browser, client;

beforeAll(async () => {
  person = await newPerson(postern);
  browser = await newVisitor(postern).signIn(person);
  client = await newClient(postern);
});

const post = (visitor, body, headers) =>
  visitor.open(`${postern.url}/oauth/authorize`, { method: 'POST', body, headers });

describe('a good request from a signed-in browser', () => {
  it('gets a code at once, with its state and the issuer', async () => {
    const state = 'a b&c=d/é+';
    const { status, headers, location, answer } = await browser.authorize(client, { state });

    expect([status, headers.get('cache-control')]).toEqual([303, 'no-store']);
    expect(location.startsWith(`${CALLBACK}?`)).toBe(true);
    expect(answer).toEqual({ code: expect.any(String), state, iss: postern.url });
    expect(postern.logLines.join()).not.toContain(answer.code);
  });

  it.each([
    ['only a state', NO_PKCE],
    ['a nonce and no PKCE', { ...NO_PKCE, nonce: 'once' }],
    ['no state', { state: undefined }],
    ['no scope', { scope: undefined }],
    ['empty parameters', { prompt: '', max_age: '', request: '', response_mode: '' }],
    ['unknown parameters', { extra: ['a', 'b'], display: 'popup', claims: '{"userinfo":{}}' }],
    ['the acr values and languages of others', { acr_values: '1 2', ui_locales: 'se' }],
    ['no redirect URI outside OpenID', { redirect_uri: undefined, scope: 'email' }],
  ])('may have %s', async (_, more) => {
    expect((await browser.authorize(client, more)).answer).toHaveProperty('code');
  });

  it('is granted the scopes that are on offer', async () => {
    const { url } = await newResource(postern);
    await browser.authorize(client, { resource: url, scope: 'phone openid notes.read org.delete' });

    const { access } = (await grantsOf(postern, person, client)).at(-1);
    expect(access).toEqual({ audience: url, scopes: ['openid', 'notes.read'], permissions: [] });
  });

  it("keeps the redirect URI's own query as it is written", async () => {
    const uri = `${CALLBACK}?flag&name=a%20b`;
    const { location } = await browser.authorize(await newClient(postern, { redirectUrls: [uri] }));

    expect(location.startsWith(`${uri}&code=`)).toBe(true);
  });

  it('is repeated as a GET when it is posted without cookies', async () => {
    const { status, location } = await post(newVisitor(postern), requestOf(client, { state: 's' }));

    expect([status, location.split('?')[0]]).toEqual([303, `${postern.url}/oauth/authorize`]);
    expect((await browser.open(location)).answer).toMatchObject({
      code: expect.any(String),
      state: 's',
    });
  });

  it('leaves a pop-up its opener, on /login, at a social provider and at logout too', async () => {
    const first = await newVisitor(postern).authorize(client);

    const later = ['/oauth/google/start', '/oauth/google/callback', '/oauth/logout'];
    const urls = [first.location, ...later.map((path) => postern.url + path)];

    for (const { headers } of [
      first,
      ...(await Promise.all(urls.map((url) => browser.open(url)))),
    ]) {
      expect(headers.get('cross-origin-opener-policy')).toBe('unsafe-none');
    }
  });

  it('gets nothing by HEAD', async () => {
    expect((await browser.authorize(client, {}, { method: 'HEAD' })).location).toBeNull();
  });
});

describe('a bad request', () => {
  it.each([
    ['invalid_request', { response_type: undefined }],
    ['unsupported_response_type', { response_type: 'token' }],
    ['unsupported_response_type', { response_type: 'code id_token' }],
    ['invalid_request', { code_challenge_method: 'plain' }],
    ['invalid_request', { code_challenge_method: undefined }],
    ['invalid_request', { code_challenge: undefined }],
    ['invalid_request', { code_challenge: 'short' }],
    ['invalid_request', { prompt: 'none login' }],
    ['invalid_request', { prompt: 'never' }],
    ['invalid_request', { max_age: '-1' }],
    ['invalid_request', { max_age: '1.5' }],
    ['invalid_request', { scope: ['openid', 'email'] }],
    ['invalid_request', { organization: 'a\0b' }],
    ['invalid_request', { nonce: 'n'.repeat(513) }],
    ['invalid_request', { id_token_hint: 'not.a.token' }],
    ['invalid_scope', { scope: 'unknown' }],
    ['invalid_target', { resource: 'https://unknown.example' }],
    ['invalid_target', { resource: ['https://a.example', 'https://b.example'] }],
    ['request_not_supported', { request: 'e30.e30.', response_type: undefined }],
    ['request_uri_not_supported', { request_uri: 'https://client.example/request' }],
    ['registration_not_supported', { registration: '{}' }],
  ])('gets %s for %j', async (error, more) => {
    const { answer } = await browser.authorize(client, { state: 's', ...more });

    const error_description = expect.stringMatching(/^[ !#-[\]-~]+$/);
    expect(answer).toEqual({ error, error_description, state: 's', iss: postern.url });
  });

  it.each([[['a', 'b']], ['a\0b'], ['s'.repeat(4097)]])(
    'is not sent back a bad state',
    async (state) => {
      const { answer } = await browser.authorize(client, { state });

      expect([answer.error, answer.state]).toEqual(['invalid_request', undefined]);
    },
  );

  it.each([
    ['invalid_request', { authMethod: 'NONE' }, { ...NO_PKCE, nonce: 'once' }],
    ['unauthorized_client', { grantTypes: ['CLIENT_CREDENTIALS'] }, {}],
    ['invalid_request', { requirePushedRequests: true }, {}],
  ])('gets %s from a client with %j', async (error, settings, more) => {
    const { answer } = await browser.authorize(await newClient(postern, settings), more);

    expect(answer.error).toBe(error);
  });

  it('gets a page for a response mode that cannot carry the error', async () => {
    const { status, text } = await browser.authorize(client, { response_mode: 'fragment' });

    expect(status).toBe(400);
    expect(text).toContain('response_mode must be');
    expect(text).toContain('This sign-in link does not work');
  });

  it('is an event', async () => {
    const other = await newClient(postern);
    await browser.authorize(other, { response_type: 'token' });

    const about = "select type, data from events where data->>'clientId' = $1";
    expect(await postern.sql(about, [other.id])).toEqual([
      {
        type: 'authorization.refused',
        data: { clientId: other.id, error: 'unsupported_response_type' },
      },
    ]);
  });
});

describe('a request with nowhere to return to', () => {
  const UNKNOWN = 'This app is not known here';
  const UNLISTED = 'redirect_uri is not registered';

  it.each([
    [UNKNOWN, { client_id: 'unknown' }],
    ['client_id is required', { client_id: undefined }],
    ['client_id must be given once', { client_id: ['a', 'b'] }],
    ['client_id must hold no control', { client_id: 'a\0' }],
    ['redirect_uri is required', { redirect_uri: undefined }],
    ['redirect_uri must be given once', { redirect_uri: [CALLBACK, CALLBACK] }],
    [UNLISTED, { redirect_uri: `${CALLBACK}/` }],
    [UNLISTED, { redirect_uri: `${CALLBACK}?more` }],
    [UNLISTED, { redirect_uri: `${CALLBACK}#more` }],
    [UNLISTED, { redirect_uri: 'https://other.example/callback', prompt: 'none' }],
    ['at most 8192 bytes', { state: 's'.repeat(9000) }],
  ])('gets a page that says "%s", by GET and by POST', async (cause, more) => {
    for (const page of [
      await browser.authorize(client, more),
      await post(browser, requestOf(client, more)),
    ]) {
      expect([page.status, page.location]).toEqual([400, null]);
      expect(page.text).toContain(cause);
    }
  });

  it('gets a page if its client is turned off, or its body is no form', async () => {
    const json = { 'content-type': 'application/json' };
    const off = await browser.authorize(await newClient(postern, { active: false }));

    expect(off.text).toContain(UNKNOWN);
    expect((await post(browser, '{}', json)).text).toContain('The body must be');
    expect((await post(browser, '{', json)).text).toContain('The body must be');
  });

  it("gets the page in the client's language, or else the browser's", async () => {
    const inFrench = { headers: { 'accept-language': 'fr' } };
    const ask = (ui_locales) => browser.authorize(client, { client_id: 'x', ui_locales }, inFrench);

    expect((await ask('xx de-AT ja')).text).toContain('Diese App ist hier nicht bekannt');
    expect((await ask('xx')).text).toContain('Cette application est inconnue ici');
  });
});

it.each([
  [true, 'http://localhost/cb', 'http://localhost:49152/cb', true],
  [true, 'http://127.0.0.1:8000/cb', 'http://127.0.0.1:49152/cb', true],
  [true, 'http://[::1]/cb', 'http://[::1]:49152/cb', true],
  [true, 'com.example.app:/cb', 'com.example.app:/cb', true],
  [true, 'http://localhost/cb', 'http://127.0.0.1:49152/cb', false],
  [true, 'http://localhost/cb', 'http://localhost:49152/other', false],
  [true, 'http://localhost/cb', 'http://localhost:99999/cb', false],
  [true, 'http://localhost/cb', 'http://localhost:80@other.example/cb', false],
  [true, 'https://client.example/cb', 'https://client.example:8443/cb', false],
  [false, 'http://localhost:3000/cb', 'http://localhost:3001/cb', false],
])('with native %s and %s, a request for %s matches: %s', async (native, listed, uri, matches) => {
  const app = await newClient(postern, { native, redirectUrls: [listed] });
  const { location } = await browser.authorize(app, { redirect_uri: uri });

  expect(location?.split('?')[0] ?? null).toBe(matches ? uri : null);
});

describe('a form_post response', () => {
  const FORM_POST = { response_mode: 'form_post', state: '"><script>' };
  const namesIn = (text) => [...text.matchAll(/type="hidden" name="(\w+)"/g)].map(([, one]) => one);

  it('posts itself from a page that runs only its own script', async () => {
    const { status, headers, text } = await browser.authorize(client, FORM_POST);

    expect([status, headers.get('cache-control')]).toEqual([200, 'no-store']);
    expect(headers.get('content-security-policy')).toMatch(/script-src 'sha256-[^ ]+';/);
    expect(text).toContain(`action="${CALLBACK}" data-auto-submit`);
    expect(text).not.toContain(FORM_POST.state);
    expect(namesIn(text)).toEqual(['code', 'state', 'iss']);
  });

  it('carries errors too', async () => {
    const { text } = await browser.authorize(client, { ...FORM_POST, scope: 'unknown' });

    expect(namesIn(text)).toEqual(['error', 'error_description', 'state', 'iss']);
  });

  it('is held for /login, once', async () => {
    const { token } = await newVisitor(postern).authorize(client, FORM_POST);
    const { url } = await browser.next(token);

    expect(namesIn((await browser.open(url)).text)).toEqual(['code', 'state', 'iss']);
    expect((await browser.open(url)).text).toContain('This sign-in has expired');
  });
});

describe('an error for a client that registered itself', () => {
  let resource;

  beforeAll(async () => {
    resource = (await newResource(postern, { allowRegistration: true })).url;
  });

  it.each([
    { response_type: 'token' },
    { prompt: 'none' },
    { prompt: 'none', response_mode: 'form_post' },
  ])('waits for a click: %j', async (more) => {
    const stranger = await newClient(postern, REGISTERED);
    const { status, location, text } = await browser.authorize(stranger, { resource, ...more });

    expect([status, location]).toEqual([400, null]);
    expect(text).toContain('Go on to client.example');
    expect(text).not.toContain('" data-auto-submit');
  });

  it("goes straight to the person's own device, or to a client that they have allowed", async () => {
    const local = await newClient(postern, {
      ...REGISTERED,
      redirectUrls: ['http://localhost/cb'],
    });
    const allowed = await newClient(postern, REGISTERED);
    const { token } = await browser.authorize(allowed, { resource });
    expect(answerIn(await browser.approve(token))).toHaveProperty('code');

    for (const one of [local, allowed]) {
      const { answer } = await browser.authorize(one, { resource, scope: 'unknown' });
      expect(answer.error).toBe('invalid_scope');
    }
  });
});

it('shows a page once the budget of an address or of a user is spent', async () => {
  for (const budget of ['authorize', 'authorizePerUser']) {
    const tight = await postern.replica({
      POSTERN_RATE_LIMITS: 'on',
      POSTERN_BUDGETS: `${budget}=1/60`,
    });
    const ask = () => browser.open(`${tight.url}/oauth/authorize?${requestOf(client)}`);
    await ask();

    const { status, headers } = await ask();
    expect([status, headers.has('retry-after')]).toEqual([429, true]);
  }
});
