import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import Fastify from 'fastify';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { collectRoutes } from '../../../src/api/rest/openapi/collect-routes.ts';
import { described } from '../../../src/api/rest/openapi/operation.ts';
import { rateLimited, unavailable } from '../../../src/platform/errors/errors.ts';
import { buildHttpServer } from '../../../src/server/http-server.ts';
import {
  addProvider,
  newBrowser,
  newPkce,
  providerSettings,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { newVisitor, requestOf } from '../../kit/areas/provider/authorize.js';
import { newClient, newDeviceClient, newResource } from '../../kit/areas/provider/clients.js';
import { startDevice } from '../../kit/areas/provider/device-flow.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { backChannel } from '../../kit/areas/provider/token.js';
import { addressAt, employee, newSsoOrganization } from '../../kit/areas/sso.js';
import { tinyImage } from '../../kit/areas/tiny-image.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { createSamlProvider } from '../../kit/peers/sso/saml-provider.js';
import { newEmail, newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const UPLOAD = mutation('uploadAvatar', 'UploadAvatarInput', 'user { avatarUrl }');
const UNKNOWN = crypto.randomUUID();

const postern = usePostern({ ...providerSettings, POSTERN_PATH_PREFIX: '/auth' });
const ajv = addFormats(new Ajv({ strict: false }));
let document;

beforeAll(async () => {
  document = await (await fetch(`${postern.url}/openapi.json`)).json();
});

const operations = () =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );

function expectFits(schema, value, label) {
  ajv.validate({ ...schema, components: document.components }, value);
  expect(ajv.errors, label).toBeNull();
}

/** Checks one exchange against the document, and gives its operation's id and its status. */
async function checkExchange(url, { method = 'GET', body }, response) {
  const { pathname, searchParams } = new URL(url);
  const label = `${method} ${pathname} ${response.status}`;
  const operation = operations().find(
    (one) =>
      one.method === method.toLowerCase() &&
      new RegExp(`^/auth${one.path.replace(/{\w+}/g, '[^/]+')}$`).test(pathname),
  );

  const names = operation.parameters.map(({ name }) => name);
  expect(names, label).toEqual(expect.arrayContaining([...searchParams.keys()]));
  if (body instanceof URLSearchParams) {
    const { schema } = operation.requestBody.content['application/x-www-form-urlencoded'];
    expectFits({ ...schema, additionalProperties: false }, Object.fromEntries(body), label);
  }

  const answer = operation.responses[response.status];
  expect(answer, label).toBeDefined();
  for (const name of Object.keys(answer.headers ?? {})) {
    expect(response.headers.has(name), `${label}: ${name}`).toBe(true);
  }

  const type = response.headers.get('content-type')?.split(';')[0];
  expect(answer.content ? Object.keys(answer.content) : [undefined], label).toContain(type);
  const schema = answer.content?.[type].schema;
  if (schema) expectFits(schema, await response.clone().json(), label);
  return `${operation.operationId} ${response.status}`;
}

/** Checks every REST request of the test, including those that the kit's browser sends. */
function watchRequests() {
  const seen = new Set();
  const send = fetch;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init = {}) => {
    const response = await send(url, { ...init, redirect: 'manual' });
    const isRest = String(url).startsWith(postern.url) && !String(url).endsWith('/graphql');
    if (isRest) seen.add(await checkExchange(url, init, response));
    return response;
  });
  onTestFinished(() => spy.mockRestore());
  return seen;
}

const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });
const call = (path, init) => fetch(postern.url + path, init);

it('is valid OpenAPI 3.1, names the public URL, and may be read from any origin', async () => {
  const validator = new Validator();
  const { headers } = await call('/openapi.json', { headers: { origin: 'https://docs.example' } });

  expect(await validator.validate(document)).toEqual({ valid: true });
  expect([validator.version, document.servers]).toEqual(['3.1', [{ url: postern.url }]]);
  expect(headers.get('access-control-allow-origin')).toBe('*');
  expect(headers.get('cross-origin-resource-policy')).toBe('cross-origin');
});

it('describes what every route answers when it succeeds', async () => {
  const [provider, saml] = [await startOpenIdServer('OIDC'), await createSamlProvider()];
  onTestFinished(provider.stop);
  await addProvider(postern, provider, { slug: 'acme' });
  const { connectionId, domain } = await newSsoOrganization(postern, saml);
  const metadata = saml.metadata.replace('HTTP-Redirect', 'SOAP');
  const byPost = await newSsoOrganization(postern, { metadata });
  const person = await newPerson(postern);
  const { user } = await person.get(UPLOAD, { input: { image: await tinyImage() } });
  const seen = watchRequests();

  const machine = await newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'] });
  const channel = backChannel(postern, machine);
  await channel.introspect((await channel.machine()).body.access_token);
  await channel.revoke('unknown');

  await newResource(postern, { allowRegistration: true });
  await fetch(`${postern.url}/oauth/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ redirect_uris: ['https://client.example/callback'] }),
  });
  const [wiki, browser] = [await newClient(postern), await newVisitor(postern).signIn(person)];
  const request = requestOf(wiki, { response_mode: 'form_post' });
  const waiting = await call(`/oauth/authorize?${request}`);
  const token = new URL(waiting.headers.get('location')).searchParams.get('authorization');
  await fetch((await browser.next(token)).url);
  await call('/oauth/authorize', { method: 'POST', body: request });
  await call(`/oauth/authorize?${request}&prompt=none`);
  await call('/oauth/par', {
    method: 'POST',
    body: requestOf(wiki, { client_secret: wiki.secret }),
  });

  await startDevice(postern, await newDeviceClient(postern));

  const { accessToken } = await newGrant(postern, person, await newClient(postern));
  for (const method of ['GET', 'POST']) {
    await call('/oauth/userinfo', { method, headers: { authorization: `Bearer ${accessToken}` } });
  }

  const files = ['ca.pem', 'crl.pem', 'crl.der'].map((name) => `/devices/${name}`);
  for (const path of [
    '/openapi.json',
    '/.well-known/openid-configuration',
    '/.well-known/oauth-authorization-server',
    '/healthz',
    '/readyz',
    `/sso/${connectionId}/metadata`,
    ...files,
  ]) {
    await call(path);
  }
  for (const url of [`${postern.url}/.well-known/jwks.json`, user.avatarUrl]) {
    const { headers } = await fetch(url);
    expect((await fetch(url, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(
      304,
    );
  }

  const email = addressAt(domain);
  const query = new URLSearchParams({
    codeChallenge: newPkce().codeChallenge,
    email,
    rememberMe: true,
  });
  const posting = { answer: (...given) => ({ ...provider.answer(...given), method: 'POST' }) };
  for (const [path, peer, visitor] of [
    ['/oauth/acme/start', provider, vouchedFor(newEmail())],
    ['/oauth/acme/start', posting, vouchedFor(newEmail())],
    [`/sso/${connectionId}/start`, saml, employee(email, 'one')],
    ['/sso/start', saml, employee(email, 'one')],
  ]) {
    const result = await newBrowser().travel(`${postern.url}${path}?${query}`, peer, visitor);
    expect(result, path).toHaveProperty('code');
  }

  await call(`/sso/${byPost.connectionId}/start?${query}`);
  await call(`/sso/start?${query}&connectionId=${byPost.connectionId}`);

  const successes = operations().flatMap(({ operationId, responses }) =>
    Object.keys(responses)
      .filter((status) => status < 400)
      .map((status) => `${operationId} ${status}`),
  );
  expect([...seen].sort()).toEqual(successes.sort());
});

it('describes what the routes answer to bad requests', async () => {
  watchRequests();
  const FORM = 'application/x-www-form-urlencoded';

  for (const [status, path, init] of [
    [404, `/avatars/${UNKNOWN}.webp`],
    [404, `/devices/ca.pem?directory=${UNKNOWN}`],
    [404, `/sso/${UNKNOWN}/metadata`],
    [404, `/sso/${UNKNOWN}/start`],
    [404, '/oauth/unknown/start'],
    [400, '/oauth/unknown/start?ticket=spent'],
    [400, '/sso/start'],
    [400, '/oauth/acme/callback?state=unknown'],
    [400, '/oauth/acme/callback', post(FORM, 'state=unknown')],
    [400, '/oauth/acme/callback', post('application/json', '{')],
    [413, `/sso/${UNKNOWN}/callback`, post(FORM, 'a'.repeat(400 * 1024))],
    [400, '/oauth/token', post('application/json', '{')],
    [400, '/oauth/authorize?client_id=unknown'],
    [400, '/oauth/authorize', post(FORM, 'a'.repeat(9 * 1024))],
    [401, '/oauth/token', post(FORM, 'client_id=unknown')],
    [413, '/oauth/token', post(FORM, 'a'.repeat(40 * 1024))],
    [401, '/oauth/userinfo'],
    [415, `/sso/${UNKNOWN}/callback`, post('application/xml', '<a/>')],
  ]) {
    expect((await call(path, init)).status, path).toBe(status);
  }
});

it('describes what the routes answer under a rate limit, an outage and a fault', async () => {
  watchRequests();
  const { rateLimits, keyRing } = postern.runtime;

  for (const [status, path, object, method, error] of [
    [429, '/sso/start', rateLimits, 'spend', rateLimited(5, 10)],
    [503, '/sso/start', rateLimits, 'spend', unavailable('Down.')],
    [503, '/.well-known/jwks.json', keyRing, 'jwks', unavailable('Down.')],
    [500, '/.well-known/jwks.json', keyRing, 'jwks', new Error('A bug')],
  ]) {
    const spy = vi.spyOn(object, method).mockRejectedValue(error);
    const response = await call(path).finally(() => spy.mockRestore());
    expect(response.status, path).toBe(status);
  }
});

it('does not start with a route that has no description', async () => {
  const app = await buildHttpServer(postern.runtime);
  onTestFinished(() => app.close());

  expect(() => app.get('/new', () => 'new')).toThrow('GET /new has no description');
});

it('does not start with a description that misses a parameter or repeats an id', () => {
  const app = Fastify();
  const add = (url) =>
    app.get(url, described({ id: 'one', summary: 'One', answers: {} }), () => '');
  collectRoutes(app, '');

  expect(() => add('/things/:id')).toThrow('must describe each parameter of its path');
  add('/things');
  expect(() => add('/others')).toThrow('repeats the id one');
});
