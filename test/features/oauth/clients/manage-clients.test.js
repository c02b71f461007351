import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { newApplication } from '../../../kit/areas/applications.js';
import { copyRow } from '../../../kit/areas/crowds.js';
import { newClient, newResource, selfRegistered } from '../../../kit/areas/provider/clients.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { usePostern } from '../../../kit/postern.js';
import {
  CREATE_CLIENT,
  DELETE_CLIENT,
  eventsAbout,
  READ_CLIENT,
  ROTATE,
  UPDATE_CLIENT,
  wiki,
} from './operations.js';

const postern = usePostern();

let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

const create = (more) => admin.get(CREATE_CLIENT, { input: wiki(more) });
const update = ({ id }, more) => admin.send(UPDATE_CLIENT, { input: { clientId: id, ...more } });
const updated = async (client, more) => (await update(client, more)).data.updateOAuthClient;

const pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const asJwk = (key) => key.export({ format: 'jwk' });
const publicKey = { ...asJwk(pair.publicKey), kid: 'one' };
const shortKey = asJwk(generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey);
const redirect = (url, more) => ({ redirectUrls: [url], ...more });

describe('making a client', () => {
  it('gives an own, confidential client with code and refresh grants by default', async () => {
    const { client, clientSecret } = await create();

    expect(clientSecret).toMatch(/^pcs_[\w-]{43}$/);
    expect(client).toMatchObject({
      clientId: client.id,
      applicationId: admin.claims.client_id,
      source: 'OPERATOR',
      active: true,
      thirdParty: false,
      authMethod: 'SECRET',
      grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
      scopes: null,
    });
    expect(await admin.get(READ_CLIENT, { id: client.id })).toEqual(client);
    expect(await eventsAbout(postern, client.id)).toMatchObject([['oauth_client.created', {}]]);
  });

  it.each([
    ['NONE', redirect('com.example.app:/callback', { native: true })],
    ['NONE', redirect('cursor://anysphere.cursor/oauth', { native: true, thirdParty: true })],
    ['NONE', redirect('http://localhost:3000/cb', { thirdParty: true, authMethod: 'NONE' })],
    ['NONE', { native: true, redirectUrls: [], grantTypes: ['DEVICE_CODE', 'REFRESH_TOKEN'] }],
    ['SECRET', redirect('http://grafana.internal:3000/login/generic_oauth')],
    ['SECRET', { redirectUrls: [], grantTypes: ['CLIENT_CREDENTIALS'], scopes: ['org.read'] }],
    ['PRIVATE_KEY_JWT', { jwks: { keys: [publicKey] }, requirePushedRequests: true }],
    ['PRIVATE_KEY_JWT', { jwksUrl: 'https://client.example/jwks.json' }],
  ])('gives the method %s to %j', async (authMethod, input) => {
    const { client, clientSecret } = await create(input);

    expect(client).toMatchObject({ ...input, authMethod });
    expect(clientSecret !== null).toBe(authMethod === 'SECRET');
  });

  it.each([
    ['name', /empty/i, { name: ' ' }],
    ['name', /line/, { name: 'Two\nlines' }],
    ['name', /reorders/, { name: 'Wiki\u202Egnp' }],
    ['name', /visible/, { name: '\u200B' }],
    ['redirectUrls', /Give at least one/, { redirectUrls: [] }],
    ['redirectUrls', /20/, { redirectUrls: Array(21).fill('https://a.example/') }],
    ['redirectUrls.0', /absolute/, redirect('/callback')],
    ['redirectUrls.0', /absolute/, redirect('https:a.example/callback')],
    ['redirectUrls.0', /begin with/, redirect('localhost:3000/callback', { native: true })],
    ['redirectUrls.0', /fragment/, redirect('https://a.example/#')],
    ['redirectUrls.0', /wildcard/, redirect('https://*.example/')],
    ['redirectUrls.0', /password/, redirect('https://good.example@a.example/')],
    ['redirectUrls.0', /ASCII/, redirect('https://a.example/a b')],
    ['redirectUrls.0', /2048/, redirect(`https://a.example/${'a'.repeat(2048)}`)],
    ['redirectUrls.0', /javascript/, redirect('JavaScript:alert(1)', { native: true })],
    ['redirectUrls.0', /Only a native/, redirect('com.example.app:/callback')],
    ['redirectUrls.0', /https/, redirect('http://localhost.a.example/', { thirdParty: true })],
    ['postLogoutRedirectUrls.0', /data/, { postLogoutRedirectUrls: ['data:text/html,hi'] }],
    ['homepageUrl', /https/, { homepageUrl: 'javascript:alert(1)' }],
    ['backchannelLogoutUrl', /https/, { backchannelLogoutUrl: 'http://wiki.example/logout' }],
    ['grantTypes', /Must hold/, { grantTypes: [] }],
    ['grantTypes', /REFRESH_TOKEN needs/, { grantTypes: ['CLIENT_CREDENTIALS', 'REFRESH_TOKEN'] }],
    ['grantTypes', /secret or keys/, { grantTypes: ['CLIENT_CREDENTIALS'], authMethod: 'NONE' }],
    ['scopes', /org.raed is neither/, { scopes: ['org.raed'] }],
    ['scopes', /Leave out openid/, { scopes: ['openid'] }],
    ['defaultResource', /resource/, { defaultResource: 'https://unknown.example/' }],
    ['jwks', /needs one of/, { authMethod: 'PRIVATE_KEY_JWT' }],
    ['jwks', /needs one of/, { jwks: { keys: [publicKey] }, jwksUrl: 'https://a.example/keys' }],
    ['jwks', /Keys need/, { jwks: { keys: [publicKey] }, authMethod: 'SECRET' }],
    ['jwks', /Key Set/, { jwks: 'keys' }],
    ['jwks.keys', /one kid/, { jwks: { keys: [publicKey, publicKey] } }],
    ['jwks.keys.0', /private/, { jwks: { keys: [asJwk(pair.privateKey)] } }],
    ['jwks.keys.0', /shared/, { jwks: { keys: [{ kty: 'oct', k: 'c2VjcmV0' }] } }],
    ['jwks.keys.0', /2048/, { jwks: { keys: [shortKey] } }],
    ['jwks.keys.0', /valid/, { jwks: { keys: [{ ...publicKey, x: 'AAAA' }] } }],
  ])('refuses a bad %s, and says %s', async (field, message, input) => {
    const { error } = await admin.send(CREATE_CLIENT, { input: wiki(input) });

    expect(error.fields).toEqual([{ field, message: expect.stringMatching(message) }]);
  });

  it("takes scopes and a default resource only from its own application's resources", async () => {
    const { id: applicationId } = await newApplication(postern);
    const personalScopes = [{ name: 'trees.read', description: 'See your trees' }];
    await newResource(postern, { applicationId, url: 'https://trees.example', personalScopes });
    const [scopes, defaultResource] = [['trees.read'], 'https://trees.example/'];

    for (const input of [{ scopes }, { defaultResource }]) {
      expect((await admin.send(CREATE_CLIENT, { input: wiki(input) })).code).toBe('BAD_USER_INPUT');
    }
    const { client } = await create({ applicationId, scopes, defaultResource });
    expect(client).toMatchObject({ scopes, defaultResource: 'https://trees.example' });
  });

  it('gives the last place of an application to one of several at once', async () => {
    const { id: applicationId } = await newApplication(postern);
    const model = await newClient(postern, { applicationId });
    await copyRow(postern, 'oauth_clients', model.id, 998, { public_id: 'gen_random_uuid()' });

    const attempt = () => admin.send(CREATE_CLIENT, { input: wiki({ applicationId }) });
    const answers = await Promise.all([attempt(), attempt(), attempt()]);

    const reasons = answers.flatMap(({ error }) => error?.reason ?? []);
    expect(reasons).toEqual(['LIMIT_REACHED', 'LIMIT_REACHED']);
  });
});

describe('changing a client', () => {
  it('changes what is given, empties what is null, and records only a real change', async () => {
    const { client } = await create({ backchannelLogoutUrl: 'https://client.example/logout' });
    const changes = { name: 'Handbook', backchannelLogoutUrl: null };

    await updated(client, { ...changes, redirectUrls: null });
    const again = await updated(client, changes);

    expect(again).toEqual({ client: { ...client, ...changes, version: 2 }, clientSecret: null });
    expect((await eventsAbout(postern, client.id)).slice(1)).toEqual([
      ['oauth_client.updated', { clientId: client.id, fields: ['name', 'backchannelLogoutUrl'] }],
    ]);
  });

  it('lets one of several changes with the same expectedVersion through', async () => {
    const { client } = await create();
    const answers = await Promise.all(
      ['A', 'B', 'C'].map((name) => update(client, { name, expectedVersion: 1 })),
    );

    const reasons = answers.flatMap(({ error }) => error?.reason ?? []);
    expect(reasons).toEqual(['VERSION_MISMATCH', 'VERSION_MISMATCH']);
  });

  it('holds the URLs that stay to the rules of what the client becomes', async () => {
    const { client } = await create(redirect('http://wiki.internal/callback'));

    const { error } = await update(client, { thirdParty: true });
    expect(error.fields[0].field).toBe('redirectUrls.0');
  });

  it('moves between a secret, keys and a URL of keys, keeping only the last', async () => {
    const { client } = await create();
    const jwksUrl = 'https://client.example/keys';

    await updated(client, { authMethod: 'PRIVATE_KEY_JWT', jwks: { keys: [publicKey] } });
    expect((await updated(client, { jwksUrl })).client).toMatchObject({ jwks: null, jwksUrl });
    const rotation = await admin.send(ROTATE, { input: { clientId: client.id } });
    expect(rotation.error.reason).toBe('NO_CLIENT_SECRET');

    expect(await updated(client, { authMethod: 'SECRET' })).toMatchObject({
      client: { jwks: null, jwksUrl: null, previousSecretExpiresAt: null },
      clientSecret: expect.stringMatching(/^pcs_/),
    });
  });
});

it('lists, disables and deletes a self-registered client, and changes nothing else', async () => {
  const url = 'https://agent.example/client.json';
  const client = await newClient(postern, selfRegistered(url));
  const list = () =>
    admin.get('{ oauthClients(source: METADATA_DOCUMENT) { nodes { clientId } } }');

  expect(await list()).toEqual({ nodes: [{ clientId: url }] });
  expect((await update(client, { thirdParty: false })).error.reason).toBe('SELF_REGISTERED');
  expect((await updated(client, { active: false })).client.active).toBe(false);

  for (const clientId of [client.id, client.id]) {
    expect(await admin.get(DELETE_CLIENT, { input: { clientId } })).toEqual({ ok: true });
  }
  expect(await list()).toEqual({ nodes: [] });
  expect((await eventsAbout(postern, client.id)).map(([type]) => type)).toEqual([
    'oauth_client.disabled',
    'oauth_client.deleted',
  ]);
});

it("pages through one application's clients, newest first", async () => {
  const { id: applicationId } = await newApplication(postern);
  for (const name of ['One', 'Two', 'Three']) await create({ name, applicationId });
  const PAGE = `query ($applicationId: ID, $after: String) {
    oauthClients(applicationId: $applicationId, first: 2, after: $after) {
      nodes { name } pageInfo { endCursor }
    }
  }`;

  const first = await admin.get(PAGE, { applicationId });
  const second = await admin.get(PAGE, { applicationId, after: first.pageInfo.endCursor });

  expect([...first.nodes, ...second.nodes].map(({ name }) => name)).toEqual([
    'Three',
    'Two',
    'One',
  ]);
  expect((await admin.send(PAGE, { applicationId: randomUUID() })).code).toBe('NOT_FOUND');
});

it('tells an unknown client from one that was deleted', async () => {
  const id = randomUUID();

  expect((await admin.send(READ_CLIENT, { id })).code).toBe('NOT_FOUND');
  expect((await admin.send(DELETE_CLIENT, { input: { clientId: id } })).code).toBe('NOT_FOUND');
});
