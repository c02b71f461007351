import * as peer from 'openid-client';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findClient } from '../../../../src/core/oauth/clients.ts';
import { registrationLimits } from '../../../../src/features/oauth/registration/registration-limits.ts';
import { DAY, HOUR, MINUTE } from '../../../../src/platform/clock.ts';
import { answerIn, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newResource } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { newClientKey, outcome, peerOf, postForm } from '../../../kit/areas/provider/token.js';
import { LOOPBACK_CALLBACK, useDocumentHost } from '../../../kit/peers/oauth/document-host.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const host = useDocumentHost();
const useServer = (more) =>
  usePostern(() => ({ POSTERN_ALLOWED_PRIVATE_HOSTS: host.name, ...more }));

/** Revoking an unknown token succeeds for any public client that Postern knows. */
const introduce = (postern, { url }) =>
  postForm(postern, '/oauth/revoke', { client_id: url, token: 'unknown' });
const standing = async (postern, page) => outcome(await introduce(postern, page));

async function clientOf(postern, page) {
  await introduce(postern, page);
  return findClient(postern.runtime, page.url);
}

describe('the switch', () => {
  const postern = useServer();

  test('nothing is fetched until a resource allows it, nor after it stops', async () => {
    const page = host.publish();
    await newResource(postern, { allowRegistration: true });
    expect([await standing(postern, page), page.fetches]).toEqual(['401 invalid_client', 0]);

    await newResource(postern, { allowMetadataDocuments: true });
    expect(await standing(postern, page)).toBe('200');

    await postern.sql('update oauth_resources set allow_metadata_documents = false');
    expect(await standing(postern, page)).toBe('401 invalid_client');
    postern.clock.advance(HOUR);
    expect([await standing(postern, page), page.fetches]).toEqual(['401 invalid_client', 1]);
  });
});

describe('while it is on', () => {
  const postern = useServer();
  beforeAll(() => newResource(postern, { allowMetadataDocuments: true }));

  test('a document makes a third party with the common part of its grants and scopes', async () => {
    const page = host.publish({
      grant_types: ['authorization_code', 'refresh_token', 'client_credentials', 'made_up'],
      scope: 'openid notes.read made.up',
    });
    const client = await clientOf(postern, page);
    expect(client).toMatchObject({
      name: 'Agent',
      thirdParty: true,
      native: true,
      authMethod: 'NONE',
      grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
    });

    const scope = 'notes.read made.up members.read';
    const { claims } = await newGrant(postern, await newPerson(postern), client, { scope });
    expect(claims).toMatchObject({ client_id: page.url, scope: 'notes.read' });
  });

  test('a person is asked on any loopback port, and a bad document or URL gets a page', async () => {
    const browser = await newVisitor(postern).signIn(await newPerson(postern));
    const authorize = ({ url }, redirectUrl) =>
      browser.authorize({ publicId: url, redirectUrls: [redirectUrl] });

    const { token } = await authorize(host.publish(), 'http://localhost:53682/callback');
    expect(answerIn(await browser.approve(token))).toHaveProperty('code');

    const shown = { status: 400, location: null };
    expect(await authorize(host.publish(), 'https://client.example/callback')).toMatchObject(shown);
    expect(await authorize(host.publish({ client_id: 'a' }), LOOPBACK_CALLBACK)).toMatchObject(
      shown,
    );
  });

  test('openid-client authenticates with a key that the document points to', async () => {
    const { jwk, privateKey } = await newClientKey();
    const jwks_uri = host.publish({ keys: [jwk] }).url;
    const page = host.publish({ token_endpoint_auth_method: 'private_key_jwt', jwks_uri });
    expect(await standing(postern, page)).toBe('401 invalid_client');

    const client = await findClient(postern.runtime, page.url);
    const { refreshToken } = await newGrant(postern, await newPerson(postern), client);
    const signing = await peerOf(
      postern,
      client,
      peer.PrivateKeyJwt({ key: privateKey, kid: jwk.kid }),
    );

    expect(await peer.refreshTokenGrant(signing, refreshToken)).toHaveProperty('access_token');
    await expect(peer.clientCredentialsGrant(signing)).rejects.toMatchObject({
      error: 'unauthorized_client',
    });
  });

  test('a document that gives up its key ends the grants that needed it', async () => {
    const key = await newClientKey();
    const jwks = { keys: [key.jwk] };
    const page = host.publish({ token_endpoint_auth_method: 'private_key_jwt', jwks });
    const client = await clientOf(postern, page);
    const refresh = async ({ refreshToken: refresh_token }) => {
      const form = { grant_type: 'refresh_token', client_id: page.url, refresh_token };
      return outcome(await postForm(postern, '/oauth/token', form));
    };
    const stolen = await newGrant(postern, await newPerson(postern), client);
    expect(await refresh(stolen)).toBe('401 invalid_client');

    Object.assign(page.document, { token_endpoint_auth_method: 'none', jwks: undefined });
    postern.clock.advance(HOUR);

    expect(await refresh(stolen)).toBe('400 invalid_grant');
    expect(await refresh(await newGrant(postern, await newPerson(postern), client))).toBe('200');
  });

  test('twenty requests at two replicas make one client, with a fetch for each replica at most', async () => {
    const servers = [postern, await postern.replica()];
    const page = host.publish();

    const all = Array.from({ length: 20 }, (_, index) => standing(servers[index % 2], page));
    expect(new Set(await Promise.all(all))).toEqual(new Set(['200']));
    expect(page.fetches).toBeLessThanOrEqual(2);
    expect(
      await postern.sql(`select type from events where data->>'publicId' = $1`, [page.url]),
    ).toEqual([{ type: 'oauth_client.registered' }]);
  });

  test('a URL that is not in order is refused with no fetch', async () => {
    const page = host.publish();
    const { origin, pathname } = new URL(page.url);
    const fetches = vi.spyOn(postern.runtime.outbound, 'fetch').mockRejectedValue(new Error());
    onTestFinished(() => fetches.mockRestore());

    for (const url of [
      page.url.replace('https', 'http'),
      page.url.replace('https', 'HTTPS'),
      page.url.replace('//', '//name:password@'),
      `${page.url}#part`,
      `${page.url}?${'a'.repeat(255)}`,
      `${page.url} `,
      `${origin}/a/..${pathname}`,
      `${origin}/a/%2e%2e${pathname}`,
      `${origin}/`,
      origin,
      'https://client.example:8443/client.json',
      'https:',
    ]) {
      expect(await standing(postern, { url }), url).toBe('401 invalid_client');
    }
    expect(fetches).not.toHaveBeenCalled();
  });

  test('a private host that the operator has not named is never reached', async () => {
    const guarded = await postern.replica({ POSTERN_ALLOWED_PRIVATE_HOSTS: undefined });
    const page = host.publish();

    expect([await standing(guarded, page), page.fetches]).toEqual(['401 invalid_client', 0]);
  });

  test('whatever is not a document gets one and the same answer, and is not remembered', async () => {
    const target = host.publish();
    const pages = [
      Object.assign(host.publish(), { status: 404 }),
      Object.assign(host.publish(), { status: 500 }),
      Object.assign(host.publish(), { status: 203 }),
      Object.assign(host.publish(), { status: 302, headers: { location: target.url } }),
      Object.assign(host.publish(), { document: '<html>' }),
      Object.assign(host.publish(), { document: 'null' }),
      host.publish({ client_id: target.url }),
      host.publish({ padding: 'a'.repeat(registrationLimits.bytes.max) }),
    ];
    const answers = await Promise.all(pages.map((page) => introduce(postern, page)));

    expect(new Set(answers.map(outcome))).toEqual(new Set(['401 invalid_client']));
    expect(new Set(answers.map(({ body }) => body.error_description)).size).toBe(1);
    expect(target.fetches).toBe(0);

    pages[0].status = 200;
    expect(await standing(postern, pages[0])).toBe('200');
  });

  test('a host that never answers is given up', async () => {
    const { fetchSeconds } = registrationLimits;
    const { max } = fetchSeconds;
    fetchSeconds.max = 0.05;
    onTestFinished(() => void Object.assign(fetchSeconds, { max }));

    const page = Object.assign(host.publish(), { held: new Promise(() => {}) });
    expect(await standing(postern, page)).toBe('401 invalid_client');
  });

  test.each([
    ['client_secret', { client_secret: 'shared' }],
    ['client_secret', { client_secret_expires_at: 0 }],
    ['client_secret', { token_endpoint_auth_method: 'client_secret_basic' }],
    ['redirect_uris', { redirect_uris: ['http://client.example/callback'] }],
    ['grant_types', { grant_types: ['client_credentials'] }],
  ])('a refusal names %s in %j', async (field, fields) => {
    const { body } = await introduce(postern, host.publish(fields));
    expect(body).toEqual({
      error: 'invalid_client',
      error_description: expect.stringContaining(field),
    });
  });

  test('the URL of a resource or an audience cannot be a client', async () => {
    const [ofResource, ofAudience] = [host.publish(), host.publish()];
    await newResource(postern, { url: ofResource.url });
    await postern.setPolicy({ audience: ofAudience.url });
    onTestFinished(() => postern.setPolicy({ audience: 'postern' }));

    expect(await clientOf(postern, ofResource)).toBeNull();
    expect(await clientOf(postern, ofAudience)).toBeNull();
  });

  test.each([
    [undefined, 5 * MINUTE],
    ['no-store, max-age=3600', 5 * MINUTE],
    ['public, max-age=3600', HOUR],
    ['max-age=99999999999999999999', DAY],
  ])('with Cache-Control %s, a copy is used for %i seconds', async (control, seconds) => {
    const page = Object.assign(host.publish(), {
      headers: control && { 'cache-control': control },
    });
    const { id } = await clientOf(postern, page);
    page.document.client_name = 'Renamed';

    postern.clock.advance(seconds - 2 * MINUTE);
    expect(await clientOf(postern, page)).toMatchObject({ name: 'Agent' });
    postern.clock.advance(2 * MINUTE);
    expect(await clientOf(postern, page)).toMatchObject({ id, name: 'Renamed', version: 2 });

    const change = { clientId: id, fields: ['name'] };
    expect(await postern.sql('select from events where data = $1', [change])).toHaveLength(1);
  });

  test('the last copy serves for a day of an outage, and never after a withdrawal', async () => {
    const page = host.publish();
    async function answerAfter(seconds, status) {
      postern.clock.advance(seconds);
      return standing(postern, Object.assign(page, { status }));
    }

    expect(await answerAfter(0, 200)).toBe('200');
    expect(await answerAfter(HOUR, 503)).toBe('200');
    expect(await answerAfter(DAY, 503)).toBe('503 temporarily_unavailable');
    expect(await answerAfter(0, 200)).toBe('200');
    expect(await answerAfter(HOUR, 404)).toBe('401 invalid_client');
    expect(await answerAfter(0, 503)).toBe('503 temporarily_unavailable');
  });

  test('a client that the operator turned off stays off, and is not fetched', async () => {
    const page = host.publish();
    const { id } = await clientOf(postern, page);
    await postern.sql('update oauth_clients set active = false where id = $1', [id]);
    postern.clock.advance(HOUR);

    expect([await standing(postern, page), page.fetches]).toEqual(['401 invalid_client', 1]);
  });

  test('slow documents fill only their own line, and a client in use is still renewed', async () => {
    const used = host.publish();
    const { id } = await clientOf(postern, used);
    await postern.sql('update oauth_clients set last_used_at = now() where id = $1', [id]);
    postern.clock.advance(HOUR);

    const { fetches, waiting, fetchSeconds } = registrationLimits;
    const { max } = fetchSeconds;
    fetchSeconds.max = 100;
    onTestFinished(() => void Object.assign(fetchSeconds, { max }));

    const { promise: held, resolve: release } = Promise.withResolvers();
    const slow = Array.from({ length: fetches.max + waiting.max + 1 }, () =>
      Object.assign(host.publish(), { held, status: 404 }),
    );
    const answers = slow.map((page) => standing(postern, page));

    expect(await Promise.race(answers)).toBe('503 temporarily_unavailable');
    expect([await standing(postern, used), used.fetches]).toEqual(['200', 2]);
    expect(slow.filter((page) => page.fetches > 0).length).toBeLessThanOrEqual(fetches.max);
    release();
    await Promise.all(answers);
  });
});

describe.each([
  ['document', 'an address', () => host.publish()],
  ['fetchPerSite', 'a site', () => host.publish()],
  ['documentPerUrl', 'a URL', (first) => first],
])('the budget %s', (name, who, nextPage) => {
  const postern = useServer({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: `${name}=3/3600` });

  test(`limits the fetches of ${who}, and not those of a client in use`, async () => {
    await newResource(postern, { allowMetadataDocuments: true });
    const used = host.publish();
    await introduce(postern, used);
    await postern.sql('update oauth_clients set last_used_at = now()');

    const first = host.publish();
    const pages = [first, ...Array.from({ length: 5 }, () => nextPage(first))];
    const answers = [];
    for (const page of pages)
      answers.push(await standing(postern, Object.assign(page, { status: 404 })));

    expect(answers.at(-1)).toBe('429 temporarily_unavailable');
    const fetches = [...new Set(pages)].reduce((sum, page) => sum + page.fetches, 0);
    expect(fetches).toBe(name === 'documentPerUrl' ? 3 : 2);

    postern.clock.advance(10 * MINUTE);
    expect([await standing(postern, used), used.fetches]).toEqual(['200', 2]);
  });
});

describe('the keys of unused clients', () => {
  const postern = useServer({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'fetchPerSite=3/3600' });

  test('count against the budget of their site', async () => {
    await newResource(postern, { allowMetadataDocuments: true });
    const { jwk, privateKey } = await newClientKey();

    async function keyFetchesOfNewClient() {
      const keys = host.publish({ keys: [jwk] });
      const fields = { token_endpoint_auth_method: 'private_key_jwt', jwks_uri: keys.url };
      const client = await clientOf(postern, host.publish(fields));
      const signing = await peerOf(postern, client, peer.PrivateKeyJwt(privateKey));

      await peer.tokenRevocation(signing, 'unknown').catch(() => {});
      return keys.fetches;
    }
    expect([await keyFetchesOfNewClient(), await keyFetchesOfNewClient()]).toEqual([1, 0]);
  });
});
