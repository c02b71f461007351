import { createRemoteJWKSet, jwtVerify } from 'jose';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  API_KEY,
  CREATE_API_KEY,
  EXCHANGE_API_KEY,
  newApiKey,
  REVOKE_API_KEY,
} from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  DELETE_ORGANIZATION,
  INVITE,
  newOrganization,
  REMOVE_MEMBER,
  SET_ROLES,
  SUSPEND,
} from '../../kit/areas/organizations.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_PERMISSIONS: 'orders.read,orders.write',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
  POSTERN_ACCESS_TOKEN_TTL: '3600',
  POSTERN_STEP_UP_MAX_AGE: '3600',
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=10000/60,apiKey=20/600',
});

const CURRENT = `{ currentApiKey { ${API_KEY} } }`;
const LIST = `query ($organizationId: ID!, $first: Int, $after: String) {
  apiKeys(organizationId: $organizationId, first: $first, after: $after) {
    nodes { ${API_KEY} } pageInfo { hasNextPage endCursor }
  }
}`;

let acme;
beforeAll(async () => {
  acme = await newOrganization(postern);
});

const create = (input, creator = acme.owner, org = acme) =>
  org.send(creator, CREATE_API_KEY, { name: 'Sync', scopes: ['org.read'], ...input });
const exchange = ({ secret }, api = postern.api) =>
  api.send(EXCHANGE_API_KEY, { input: { secret } });
const inSeconds = (seconds) => new Date(postern.clock.now().getTime() + seconds * 1000);
const listed = async ({ id }) =>
  (await acme.owner.get(LIST, { organizationId: acme.id })).nodes.find((key) => key.id === id);

async function expectDead(key, token) {
  const answers = await Promise.all([key.send(CURRENT), token.send(CURRENT), exchange(key)]);
  expect(answers.map(({ code }) => code)).toEqual(Array(3).fill('UNAUTHENTICATED'));
}

describe('making a key', () => {
  it('shows the secret once, and keeps it out of the database and the log', async () => {
    const key = await newApiKey(acme, { scopes: ['orders.write', 'org.read', 'org.read'] });
    await key.get(CURRENT);

    expect(key.secret).toMatch(/^postern_key_[\w-]{43}$/);
    expect(await listed(key)).toMatchObject({
      prefix: key.secret.slice(0, 18),
      scopes: ['org.read', 'orders.write'],
      creatorId: acme.owner.id,
      status: 'ACTIVE',
    });
    const stored = await postern.sql(
      'select k::text from api_keys k union select e::text from events e',
    );
    expect(JSON.stringify([stored, postern.logLines])).not.toContain(key.secret.slice(18));
  });

  it('grants only what the creator holds', async () => {
    await acme.addRole('keeper', ['api_keys.manage', 'orders.read']);
    const keeper = await acme.addMember(['keeper']);

    expect((await create({ scopes: ['orders.read'] }, keeper)).error).toBeUndefined();
    expect((await create({ scopes: ['orders.write'] }, keeper)).error.reason).toBe(
      'PERMISSION_NOT_HELD',
    );
  });

  it.each([
    ['name', { name: ' ' }],
    ['scopes', { scopes: [] }],
    ['scopes', { scopes: ['users.manage'] }],
    ['expiresAt', { expiresAt: '2001-01-01T00:00:00Z' }],
    ['allowedIps.0', { allowedIps: ['10.0.0.0/33'] }],
    ['allowedIps.0', { allowedIps: ['10/8'] }],
    ['allowedIps.1', { allowedIps: ['10.0.0.1', '010.0.0.1/8'] }],
    ['allowedIps', { allowedIps: Array(51).fill('10.0.0.1') }],
    ['allowedReferrers.0', { allowedReferrers: ['https://example.com/path'] }],
    ['allowedReferrers.0', { allowedReferrers: ['https://*'] }],
    ['allowedReferrers.0', { allowedReferrers: ['example.com'] }],
  ])('refuses a bad %s: %j', async (field, input) => {
    expect((await create(input)).error).toMatchObject({
      code: 'BAD_USER_INPUT',
      fields: [{ field }],
    });
  });

  it('holds an organization to 100 live keys, even at once, and pages through them', async () => {
    const org = await newOrganization(postern);
    const answers = await Promise.all(
      Array.from({ length: 103 }, () => create({}, org.owner, org)),
    );
    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(
      Array(3).fill('LIMIT_REACHED'),
    );

    const first = await org.owner.get(LIST, { organizationId: org.id, first: 60 });
    const rest = await org.owner.get(LIST, {
      organizationId: org.id,
      after: first.pageInfo.endCursor,
    });
    expect(new Set([...first.nodes, ...rest.nodes].map(({ id }) => id)).size).toBe(100);

    await org.get(org.owner, REVOKE_API_KEY, { apiKeyId: first.nodes[0].id });
    expect((await create({}, org.owner, org)).error).toBeUndefined();
  });
});

describe('using a key', () => {
  it('does what its scopes allow and no more, in its own name', async () => {
    const key = await newApiKey(acme, { scopes: ['members.invite', 'org.read'] });
    const invite = (roleSlugs) => acme.send(key, INVITE, { email: 'new@example.com', roleSlugs });

    expect((await key.send(LIST, { organizationId: acme.id })).error.reason).toBe(
      'PERMISSION_REQUIRED',
    );
    expect((await invite(['member'])).error.reason).toBe('PERMISSION_NOT_HELD');
    expect((await invite([])).error).toBeUndefined();
    expect(
      await postern.sql('select type, actor_type from events where actor_id = $1', [key.id]),
    ).toEqual([{ type: 'invitation.created', actor_type: 'API_KEY' }]);
  });

  it("is never an owner, though it is an owner's", async () => {
    const key = await newApiKey(acme, { scopes: ['members.update'] });
    const { error } = await acme.send(key, SUSPEND, { userId: acme.owner.id });

    expect(error.reason).toBe('OWNER_REQUIRED');
  });

  it('works in no other organization of its creator, and no other application', async () => {
    const second = await newOrganization(postern, { owner: await acme.addMember(['owner']) });
    const key = await newApiKey(second, { scopes: ['api_keys.read', 'api_keys.manage'] });
    const sibling = await newSiblingApplication(postern);
    const apiKeyId = (await newApiKey(acme)).id;

    expect((await key.send(LIST, { organizationId: acme.id })).code).toBe('FORBIDDEN');
    expect((await second.send(key, REVOKE_API_KEY, { apiKeyId })).code).toBe('NOT_FOUND');
    expect((await sibling.api.as(key.secret).send(CURRENT)).code).toBe('UNAUTHENTICATED');
  });

  it('loses what its creator loses', async () => {
    const creator = await acme.addMember(['admin']);
    const key = await newApiKey(acme, { creator, scopes: ['org.read', 'api_keys.read'] });
    const token = await key.exchange();
    await acme.get(acme.owner, SET_ROLES, { userId: creator.id, roleSlugs: ['member'] });

    expect((await key.send(LIST, { organizationId: acme.id })).code).toBe('FORBIDDEN');
    expect((await token.send(LIST, { organizationId: acme.id })).code).toBe('FORBIDDEN');
    expect((await key.exchange()).claims.scope).toBe('org.read');
  });

  it('notes its last use, to the minute', async () => {
    const key = await newApiKey(acme);
    const use = () => key.get(CURRENT).then(async () => (await listed(key)).lastUsedAt);
    expect(key.lastUsedAt).toBeNull();

    const first = await use();
    expect(await use()).toBe(first);
    postern.clock.advance(61);
    expect(Date.parse(await use())).toBeGreaterThan(Date.parse(first) + 60_000);
  });

  it('is RATE_LIMITED over its budget, which its tokens and exchanges share', async () => {
    const [key, other] = [await newApiKey(acme), await newApiKey(acme)];
    const token = await key.exchange();
    for (let count = 1; count < 20; count += 1) await key.get(CURRENT);

    for (const { code, headers } of [
      await key.send(CURRENT),
      await token.send(CURRENT),
      await exchange(key),
    ]) {
      expect(code).toBe('RATE_LIMITED');
      expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
    }
    expect((await other.send(CURRENT)).error).toBeUndefined();
  });
});

describe('restrictions', () => {
  it.each([
    ['203.0.113.77', undefined],
    ['::ffff:203.0.113.77', undefined],
    ['2001:db8::5', undefined],
    ['203.0.114.1', 'IP_NOT_ALLOWED'],
    ['203.0.113.77, 198.51.100.1', 'IP_NOT_ALLOWED'],
  ])('a call forwarded for %s gives %s', async (ip, reason) => {
    const key = await newApiKey(acme, { allowedIps: [' 203.0.113.0/24', '2001:DB8::5'] });
    const from = (address) => postern.api.with({ 'x-forwarded-for': address });
    const { accessToken } = (await exchange(key, from('203.0.113.1'))).data.exchangeApiKey;

    expect((await from(ip).as(key.secret).send(CURRENT)).error?.reason).toBe(reason);
    expect((await from(ip).as(accessToken).send(CURRENT)).error?.reason).toBe(reason);
    expect((await exchange(key, from(ip))).error?.reason).toBe(reason);
  });

  it.each([
    [{ referer: 'https://app.example.com/orders?page=2' }, true],
    [{ origin: 'https://app.example.com' }, true],
    [{ referer: 'https://a.b.example.org/' }, true],
    [{}, false],
    [{ referer: 'http://app.example.com/' }, false],
    [{ referer: 'https://app.example.com:8443/' }, false],
    [{ referer: 'https://app.example.com.other.test/' }, false],
    [{ referer: 'https://other.test/.example.org' }, false],
    [{ referer: 'https://notexample.org/' }, false],
    [{ referer: 'https://example.org/' }, false],
  ])('a call with %j is let in: %s', async (headers, allowed) => {
    const key = await newApiKey(acme, {
      allowedReferrers: ['https://App.example.com/', 'https://*.example.org'],
    });
    const { error } = await key.with(headers).send(CURRENT);

    expect(error?.reason).toBe(allowed ? undefined : 'REFERRER_NOT_ALLOWED');
  });
});

describe('exchanging a key', () => {
  it("gives a token that verifies like a person's, and names the key", async () => {
    const key = await newApiKey(acme, { scopes: ['orders.read', 'orders.write'] });
    const token = await key.exchange();
    const jwks = createRemoteJWKSet(new URL(`${postern.url}/.well-known/jwks.json`));
    const expected = { issuer: postern.url, audience: 'postern', typ: 'at+jwt' };

    expect((await jwtVerify(token.accessToken, jwks, expected)).payload).toMatchObject({
      sub: key.id,
      sid: key.id,
      org: acme.id,
      roles: [],
      scope: 'orders.read orders.write',
      amr: ['api_key'],
      mfa: false,
    });
    expect((await token.get(CURRENT)).id).toBe(key.id);
  });

  it('takes no token in place of the secret', async () => {
    const { accessToken } = await (await newApiKey(acme)).exchange();

    expect((await exchange({ secret: accessToken })).code).toBe('UNAUTHENTICATED');
  });
});

describe('the end of a key', () => {
  it('comes at its expiry, which no token outlives', async () => {
    const key = await newApiKey(acme, { expiresAt: inSeconds(120) });
    const token = await key.exchange();
    expect(token.expiresIn).toBeLessThanOrEqual(120);

    postern.clock.advance(121);
    expect((await key.send(CURRENT)).code).toBe('UNAUTHENTICATED');
    expect((await token.send(CURRENT)).code).toBe('TOKEN_EXPIRED');
    expect((await listed(key)).status).toBe('EXPIRED');
  });

  it('comes with a revocation, which is recorded once', async () => {
    const key = await newApiKey(acme);
    const token = await key.exchange();
    const revoke = () => acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: key.id });

    for (const { apiKey } of await Promise.all([revoke(), revoke()]))
      expect(apiKey.status).toBe('REVOKED');
    await expectDead(key, token);
    const events = await postern.sql(
      `select type from events where data->>'apiKeyId' = $1 order by id`,
      [key.id],
    );
    expect(events.map(({ type }) => type)).toEqual(['api_key.created', 'api_key.revoked']);
  });

  it.each([
    ['its creator is removed', REMOVE_MEMBER, ({ id }) => ({ userId: id })],
    ['its creator is suspended', SUSPEND, ({ id }) => ({ userId: id })],
    ['its organization is deleted', DELETE_ORGANIZATION, () => ({})],
  ])('comes when %s', async (_, document, inputFor) => {
    const org = await newOrganization(postern);
    const creator = await org.addMember(['admin']);
    const key = await newApiKey(org, { creator });
    const token = await key.exchange();

    await org.get(org.owner, document, inputFor(creator));
    await expectDead(key, token);
  });
});
