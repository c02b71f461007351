import { beforeAll, describe, expect, it } from 'vitest';
import { API_KEY, newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import {
  newOrganization,
  REACTIVATE,
  REMOVE_MEMBER,
  SET_ROLES,
  SUSPEND,
} from '../../kit/areas/organizations.js';
import { mutation } from '../../kit/client.js';
import { newPerson } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';

const STANDING = 'status usable effectiveScopes creator { standing displayName email }';
const LIST = `query ($id: ID!) { apiKeys(organizationId: $id) { nodes { ${STANDING} } } }`;
const MINE = 'query ($id: ID!) { myApiKeys(organizationId: $id) { totalCount nodes { name } } }';
const UPDATE = mutation('updateApiKey', 'UpdateApiKeyInput', `apiKey { ${API_KEY} }`);

let postern;

beforeAll(async () => {
  postern = await launchPostern();
  return postern.close;
});

it('shows who made a key, and what it can do as they are suspended, demoted and removed', async () => {
  const acme = await newOrganization(postern);
  const dana = await acme.addMember(['admin'], await newPerson(postern, { displayName: 'Dana' }));
  const key = await newApiKey(acme, { creator: dana, scopes: ['org.read', 'audit.read'] });

  async function after(change, more) {
    await acme.get(acme.owner, change, { userId: dana.id, ...more });
    return (await acme.owner.get(LIST, { id: acme.id })).nodes.at(-1);
  }

  expect((await key.get(`{ currentApiKey { ${STANDING} } }`)).creator).toEqual({
    standing: 'MEMBER',
    displayName: null,
    email: null,
  });
  const lister = await newApiKey(acme, { scopes: ['api_keys.read'] });
  expect(JSON.stringify(await lister.get(LIST, { id: acme.id }))).not.toContain('Dana');

  expect(await after(SUSPEND)).toEqual({
    status: 'ACTIVE',
    usable: false,
    effectiveScopes: [],
    creator: { standing: 'SUSPENDED', displayName: 'Dana', email: dana.email },
  });
  expect(await after(REACTIVATE)).toMatchObject({ usable: true, effectiveScopes: key.scopes });
  expect((await after(SET_ROLES, { roleSlugs: ['member'] })).effectiveScopes).toEqual(['org.read']);
  expect(await after(REMOVE_MEMBER)).toMatchObject({
    status: 'REVOKED',
    usable: false,
    creator: { standing: 'FORMER_MEMBER', displayName: 'Dana' },
  });
});

it('lists their own keys, and no others, for someone who may only manage keys', async () => {
  const acme = await newOrganization(postern);
  await acme.addRole('keys', ['api_keys.manage']);
  const dana = await acme.addMember(['keys']);
  await newApiKey(acme);
  await newApiKey(acme, { creator: dana, name: 'Mine', scopes: ['api_keys.manage'] });

  expect(await dana.get(MINE, { id: acme.id })).toEqual({
    totalCount: 1,
    nodes: [{ name: 'Mine' }],
  });
  expect(await dana.send(LIST, { id: acme.id })).toMatchObject({
    code: 'FORBIDDEN',
    error: { reason: 'PERMISSION_REQUIRED' },
  });
});

describe('updateApiKey', () => {
  it("neither shows nor renames another's key for someone who may not list it", async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('keys', ['api_keys.manage']);
    const dana = await acme.addMember(['keys']);
    const own = await newApiKey(acme, { creator: dana, scopes: ['api_keys.manage'] });
    const other = await newApiKey(acme);

    for (const caller of [dana, own]) {
      expect((await acme.send(caller, UPDATE, { apiKeyId: other.id })).code).toBe('NOT_FOUND');
    }
    await acme.get(dana, UPDATE, { apiKeyId: own.id, name: 'Mine' });
  });

  it('lets its creator restrict a key and lift that, with effect at once', async () => {
    const acme = await newOrganization(postern);
    const key = await newApiKey(acme);
    const update = (more) => acme.get(acme.owner, UPDATE, { apiKeyId: key.id, ...more });

    await update({ allowedIps: [' 203.0.113.0/24'] });
    expect((await update({ name: 'Sync' })).apiKey).toMatchObject({
      name: 'Sync',
      allowedIps: ['203.0.113.0/24'],
    });
    expect(await key.send('{ currentApiKey { id } }')).toMatchObject({
      code: 'FORBIDDEN',
      error: { reason: 'IP_NOT_ALLOWED' },
    });

    await update({ allowedIps: [] });
    expect(await key.get('{ currentApiKey { name } }')).toEqual({ name: 'Sync' });
  });

  it("refuses another's restrictions, bad input, a stale session, and a key that is not live here", async () => {
    const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
    const admin = await acme.addMember(['admin']);
    const key = await newApiKey(acme, { allowedIps: ['203.0.113.7'] });
    const update = (caller, more) => acme.send(caller, UPDATE, { apiKeyId: key.id, ...more });

    expect(await update(admin, { allowedIps: [] })).toMatchObject({
      code: 'FORBIDDEN',
      error: { reason: 'KEY_CREATOR_REQUIRED' },
    });
    expect(await update(acme.owner, { allowedIps: ['10/8'] })).toMatchObject({
      code: 'BAD_USER_INPUT',
    });
    expect(await other.send(other.owner, UPDATE, { apiKeyId: key.id, name: 'Mine' })).toMatchObject(
      { code: 'NOT_FOUND' },
    );

    postern.clock.advance(301);
    expect(await update(acme.owner, { allowedIps: [] })).toMatchObject({
      code: 'STEP_UP_REQUIRED',
    });

    await acme.get(admin, REVOKE_API_KEY, { apiKeyId: key.id });
    expect(await update(admin, { name: 'Late' })).toMatchObject({
      code: 'CONFLICT',
      error: { reason: 'KEY_ENDED' },
    });
  });
});
