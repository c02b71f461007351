import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { ApolloClient, gql, InMemoryCache } from '@apollo/client';
import { createClient, PosternError } from '@postern/client';
import { createPosternLink } from '@postern/client/apollo';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { operations } from '../../../packages/client/src/generated/operations.ts';
import { isSafeToResend, readOperation } from '../../../packages/client/src/read-operation.ts';
import { checkDocument } from '../../../src/api/graphql/limits/check-document.ts';
import { buildSchema } from '../../../src/api/graphql/schema/build-schema.ts';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { clientOn, codeOf, newWire, signedInClient } from './wire.js';

// Vitest would load a second copy of graphql, which refuses the server's schema.
const { parse, validate } = createRequire(import.meta.url)('graphql');

const postern = usePostern();

test('each root field has an operation that is valid and within the limits', () => {
  const schema = buildSchema();
  const fields = [schema.getQueryType(), schema.getMutationType()].flatMap((type) =>
    Object.keys(type.getFields()),
  );

  expect(fields.filter((name) => !operations[name]).sort()).toEqual([
    '_entities',
    '_service',
    'renewAccess',
    'revocations',
  ]);
  for (const [name, { document }] of Object.entries(operations)) {
    expect(validate(schema, parse(document)), name).toEqual([]);
    expect(() => checkDocument(document), name).not.toThrow();
  }
});

test('a refusal is a PosternError with its details, and an abort stays an abort', async () => {
  const client = clientOn(newWire(), postern);
  const error = await client.api.signUp({ email: 'no', password: PASSWORD }).catch((one) => one);

  expect(error).toBeInstanceOf(PosternError);
  expect(error).toMatchObject({
    code: 'BAD_USER_INPUT',
    fields: [{ field: 'email' }],
    requestId: expect.any(String),
  });
  await expect(client.api.me(undefined, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('a wrong URL or mode is named', async () => {
  expect(() => createClient({})).toThrow(/url must be/);
  expect(() => createClient({ url: postern.url, mode: 'cookies' })).toThrow(/mode must be/);
  await expect(createClient({ url: `${postern.url}/healthz` }).api.me()).rejects.toThrow(
    /HTTP 404|No such|not found/i,
  );
});

test('a file goes as a multipart request, again after a refresh', async () => {
  const { client } = await signedInClient(postern);
  const create = { width: 8, height: 8, channels: 3, background: 'teal' };
  const image = new Blob([await sharp({ create }).png().toBuffer()]);
  postern.clock.advance(901);

  expect((await client.api.uploadAvatar({ image })).user.avatarUrl).toMatch(/^http/);
});

test('a mutation with an idempotency key runs once', async () => {
  const { client } = await signedInClient(postern);
  const create = () => client.api.createOrganization({ name: 'Acme' }, { idempotencyKey: 'acme' });

  expect(await create()).toEqual(await create());
  expect((await client.api.organizations()).nodes).toHaveLength(1);
});

test("tokens in a user's metadata, or of an API key, never become the session", async () => {
  const { person, client } = await signedInClient(postern);
  const { accessToken, refreshToken } = await newPerson(postern);
  const planted = { __typename: 'SignedIn', accessToken, refreshToken };
  await client.api.updateProfile({ metadata: { ...planted, signIn: planted } });

  const { organization } = await client.api.createOrganization({ name: 'Acme' });
  const organizationId = organization.id;
  await client.api.switchOrganization({ organizationId });
  const key = await client.api.createApiKey({ organizationId, name: 'Sync', scopes: ['org.read'] });
  await client.api.exchangeApiKey({ secret: key.secret });

  expect(await client.api.me()).toMatchObject({ id: person.id });
});

test("the tokens that another subgraph's mutation gives never become the session", async () => {
  const { person, wire, client } = await signedInClient(postern);
  const { accessToken, refreshToken } = await newPerson(postern);
  wire.intercept('Connect', () =>
    Response.json({ data: { connectCalendar: { accessToken, refreshToken } } }),
  );

  await client.request('mutation Connect { connectCalendar { accessToken refreshToken } }');

  expect(await client.api.me()).toMatchObject({ id: person.id });
});

test("a 401 in Apollo Router's form leads to a refresh", async () => {
  const { person, wire, client } = await signedInClient(postern);
  const errors = [{ message: 'Cannot decode JWT', extensions: { code: 'AUTH_ERROR' } }];
  wire.intercept('Me', () => Response.json({ errors }, { status: 401 }));

  expect(await client.api.me()).toMatchObject({ id: person.id });
  expect(wire.count('RefreshSession')).toBe(1);
});

describe('a step-up', () => {
  test.each([
    ['is declined', async () => false],
    ['is claimed and not made', async () => true],
    ['has no callback', undefined],
  ])('that %s leaves the refusal', async (_, onStepUp) => {
    const { client } = await signedInClient(postern, { onStepUp });
    postern.clock.advance(301);

    expect(await codeOf(client.api.enrollTotp())).toBe('STEP_UP_REQUIRED');
  });

  test('resends no document of which an earlier mutation has run', async () => {
    const { client, wire } = await signedInClient(postern, { onStepUp: async () => true });
    postern.clock.advance(301);
    const both = `mutation Both {
      createOrganization(input: { name: "Acme" }) { __typename } enrollTotp { secret }
    }`;

    expect(await codeOf(client.request(both))).toBe('STEP_UP_REQUIRED');
    expect(wire.count('Both')).toBe(1);
  });
});

test.each([
  ['{ a b }', { data: { a: 1, b: null } }, true],
  ['mutation { a b }', {}, true],
  [
    'mutation M($x: I = { y: "}" }) { key: a(x: { z: ")" }) @skip(if: false) { b c } }',
    { data: null },
    true,
  ],
  ['fragment F on T { b } # mutation {\nmutation { a { ...F } __typename }', { data: null }, true],
  ['mutation { a{b}c }', { data: null }, false],
  ['mutation { ...Both } fragment Both on Mutation { a b }', { data: null }, false],
  ['mutation { a { b } }', { data: { a: { b: null } } }, false],
  ['mutation { a { b } }', { data: null, errors: [{ path: ['a', 'b'] }] }, false],
  [undefined, { data: null }, false],
])('%j with %j is safe to resend: %s', (query, answer, isSafe) => {
  const operation = readOperation('POST', JSON.stringify({ query }));
  expect(isSafeToResend(operation, { errors: [{}], ...answer })).toBe(isSafe);
});

test.each(['bearer', 'cookie'])('Apollo Client signs in and refreshes in %s mode', async (mode) => {
  const { email } = await newPerson(postern);
  const client = clientOn(newWire(), postern, { mode });
  const apollo = new ApolloClient({ cache: new InMemoryCache(), link: createPosternLink(client) });

  await apollo.mutate({
    mutation: gql`mutation ($input: SignInWithPasswordInput!) {
      result: signInWithPassword(input: $input) { ... on SignedIn { accessToken refreshToken } }
    }`,
    variables: { input: { email, password: PASSWORD } },
  });
  postern.clock.advance(901);

  expect((await apollo.query({ query: gql`{ me { email } }` })).data.me.email).toBe(email);
  await apollo.mutate({ mutation: gql`mutation { bye: signOut { ok } }` });
  expect(client.session).toBeNull();
});

describe('fetch', () => {
  async function startService(answer) {
    const requests = [];
    const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
      requests.push({ ...request.headers, body: (await request.toArray()).join('') });
      response.writeHead(...answer(requests.length)).end('done');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    return { requests, url: `http://127.0.0.1:${server.address().port}` };
  }

  test.each(['bearer', 'cookie'])(
    'in %s mode resends after a 401, with a new token',
    async (mode) => {
      const { requests, url } = await startService((count) => [count === 1 ? 401 : 200]);
      const { client } = await signedInClient(postern, { mode, trustedOrigins: [url] });

      const response = await client.fetch(`${url}/orders`, { method: 'POST', body: 'two' });

      expect([response.status, await response.text()]).toEqual([200, 'done']);
      expect(requests).toMatchObject(
        Array(2).fill({ body: 'two', authorization: expect.stringMatching(/^Bearer eyJ/) }),
      );
      expect(requests[0].authorization).not.toBe(requests[1].authorization);
      expect(Object.keys(requests[1]).join()).not.toMatch(/cookie|csrf/);
    },
  );

  test('gives up on a service that always answers 401', async () => {
    const { requests, url } = await startService(() => [401]);
    const { client } = await signedInClient(postern, { trustedOrigins: [url] });

    expect((await client.fetch(url)).status).toBe(401);
    expect(requests).toHaveLength(3);
  });

  test('steps up for the challenge of RFC 9470', async () => {
    const challenge = { 'www-authenticate': 'Bearer error="insufficient_user_authentication"' };
    const { url } = await startService((count) => (count === 1 ? [401, challenge] : [200]));
    let prompts = 0;
    const onStepUp = async () => ++prompts > 0;
    const { client } = await signedInClient(postern, { trustedOrigins: [url], onStepUp });

    expect([(await client.fetch(url)).status, prompts]).toEqual([200, 1]);
  });

  test('sends nothing to an origin that is not trusted', async () => {
    const { requests, url } = await startService(() => [200]);
    const { client } = await signedInClient(postern);

    await expect(client.fetch(url)).rejects.toThrow(/trustedOrigins/);
    expect(requests).toEqual([]);
  });
});
