import { beforeAll, describe, expect, it } from 'vitest';
import { DELETE_APPLICATION, UPDATE_APPLICATION } from '../../../core/applications/operations.js';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { copyRow, largestCommit, stallBatches } from '../../../kit/areas/crowds.js';
import { newClient, newResource, selfRegistered } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { backChannel, newClientKey, outcome } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import {
  DELETE_CLIENT,
  DELETE_RESOURCE,
  eventsAbout,
  READ_CLIENT,
  READ_RESOURCE,
  ROTATE,
  UPDATE_CLIENT,
  UPDATE_RESOURCE,
} from './operations.js';

const postern = usePostern();

const READ = { name: 'notes.read', description: 'Read your notes' };
const WRITE = { name: 'notes.write', description: 'Change your notes' };
const BOTH = 'notes.read notes.write';

let admin;
let person;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
  person = await newPerson(postern);
});

const updateClient = ({ id }, more) =>
  admin.get(UPDATE_CLIENT, { input: { clientId: id, ...more } });
const deleteClient = ({ id }) => admin.get(DELETE_CLIENT, { input: { clientId: id } });
const updateResource = ({ id }, more) =>
  admin.get(UPDATE_RESOURCE, { input: { resourceId: id, ...more } });
const deleteResource = ({ id }) => admin.get(DELETE_RESOURCE, { input: { resourceId: id } });

/** A resource, a service that guards it, and a client that has a person's grant for it. */
async function newScene(traits = {}, resourceTraits = {}) {
  const resource = await newResource(postern, { personalScopes: [READ, WRITE], ...resourceTraits });
  const client = await newClient(postern, {
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS'],
    scopes: [READ.name, WRITE.name],
    defaultResource: resource.url,
    ...traits,
  });
  const verifier = await newVerifier(postern, { audience: resource.url });
  const channel = backChannel(postern, client);
  const grantTo = (other) =>
    newGrant(postern, person, other, { scope: `offline_access ${BOTH}`, resource: resource.url });

  const grant = await grantTo(client);
  const machine = client.secretHash && (await channel.machine()).body.access_token;
  const verdicts = () => Promise.all([grant, machine ?? []].flat().map(verifier.settled));
  const refresh = () => channel.refresh(grant.refreshToken);

  expect(new Set(await verdicts())).toEqual(new Set(['accepted']));
  return { resource, client, verifier, channel, grant, grantTo, machine, verdicts, refresh };
}

async function rowsOf(column, id) {
  const tables = ['sessions', 'oauth_consents'];
  const rows = await postern.sql(
    tables.map((table) => `select from ${table} where ${column} = $1`).join(' union all '),
    [id],
  );
  return rows.length;
}

describe('a client', () => {
  it('loses its grants and tokens when disabled, and gets none back when enabled', async () => {
    const { client, channel, machine, verifier, verdicts, refresh, grantTo } = await newScene();
    const bystander = await grantTo(await newClient(postern));

    await updateClient(client, { active: false });
    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    expect(outcome(await channel.machine())).toMatch(/invalid_client/);

    await updateClient(client, { active: true });
    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'TOKEN_EXPIRED']);
    expect(outcome(await refresh())).toBe('400 invalid_grant');
    expect(await channel.introspect(machine)).toEqual({ active: false });
    expect(await verifier.settled((await channel.machine()).body.access_token)).toBe('accepted');
    expect(await verifier.settled(bystander)).toBe('accepted');
  });

  it('is deleted with its grants, consents and tokens', async () => {
    const { client, grant, verdicts, refresh } = await newScene({ thirdParty: true });

    await deleteClient(client);

    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    expect(outcome(await refresh())).toMatch(/invalid_client/);
    expect(await rowsOf('client_id', client.id)).toBe(0);
    expect((await postern.events(person.id)).at(-1).data).toMatchObject({
      sessionId: grant.id,
      reason: 'client_deleted',
    });
  });

  it('loses what nobody consented to when it becomes a third party', async () => {
    const { client, verdicts, refresh } = await newScene();

    await updateClient(client, { thirdParty: true });

    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'TOKEN_EXPIRED']);
    expect(outcome(await refresh())).toBe('400 invalid_grant');
  });

  it.each([
    ['SECRET', 'NONE', 'UNAUTHENTICATED'],
    ['PRIVATE_KEY_JWT', 'NONE', 'UNAUTHENTICATED'],
    ['PRIVATE_KEY_JWT', 'SECRET', 'UNAUTHENTICATED'],
    ['NONE', 'SECRET', 'accepted'],
    ['SECRET', 'PRIVATE_KEY_JWT', 'accepted'],
  ])('that goes from %s to %s has its grants %s', async (before, after, verdict) => {
    const jwks = { keys: [(await newClientKey()).jwk] };
    const by = (authMethod) => ({
      authMethod,
      jwks: authMethod === 'PRIVATE_KEY_JWT' ? jwks : null,
    });
    const { verifier, grantTo } = await newScene();
    const client = await newClient(postern, by(before));
    const grant = await grantTo(client);

    await updateClient(client, by(after));

    expect(await verifier.settled(grant)).toBe(verdict);
  });

  it('loses its own tokens with their grant type', async () => {
    const { client, machine, channel, verifier } = await newScene();

    await updateClient(client, { grantTypes: ['AUTHORIZATION_CODE'] });

    expect(await verifier.settled(machine)).toBe('TOKEN_EXPIRED');
    expect(await channel.introspect(machine)).toEqual({ active: false });
  });

  it('keeps its tokens through changes that take nothing away', async () => {
    const { client, resource, verdicts } = await newScene();

    await updateClient(client, { name: 'Renamed', scopes: [WRITE.name, READ.name, 'org.read'] });
    await admin.get(ROTATE, { input: { clientId: client.id } });
    await updateResource(resource, { personalScopes: [WRITE, { ...READ, description: 'See' }] });

    expect(await verdicts()).toEqual(['accepted', 'accepted']);
  });

  it('has no live grant after being disabled while grants were being opened', async () => {
    const { client, grantTo } = await newScene();
    const opening = () => Array.from({ length: 4 }, () => grantTo(client));

    const before = opening();
    const disabling = Promise.race(before).then(() => updateClient(client, { active: false }));
    await Promise.allSettled([...before, ...opening(), disabling]);
    await disabling;

    const live = 'select from sessions where client_id = $1 and revoked_at is null';
    expect(await postern.sql(live, [client.id])).toEqual([]);
  });
});

it.each([
  ['its client', ({ client }) => updateClient(client, { scopes: [READ.name] })],
  ['its resource', ({ resource }) => updateResource(resource, { personalScopes: [READ] })],
])('takes a scope from live tokens when %s loses it, and signs nobody out', async (_, narrow) => {
  const scene = await newScene();

  await narrow(scene);
  expect(await scene.verdicts()).toEqual(['TOKEN_EXPIRED', 'TOKEN_EXPIRED']);

  for (const { body } of [await scene.refresh(), await scene.channel.machine()]) {
    expect(body.scope).toMatch(/notes.read$/);
    expect(await scene.verifier.settled(body.access_token)).toBe('accepted');
  }
});

describe('a resource', () => {
  it('is deleted with its grants and tokens, and its clients get no other audience', async () => {
    const { resource, channel, verdicts, refresh } = await newScene();

    await deleteResource(resource);

    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'TOKEN_EXPIRED']);
    expect(outcome(await refresh())).toBe('400 invalid_grant');
    expect(outcome(await channel.machine())).toBe('400 invalid_target');
  });

  it("outdates a self-registered client's tokens when it loses a scope", async () => {
    const { resource, verdicts } = await newScene(selfRegistered(), { allowRegistration: true });

    await updateResource(resource, { personalScopes: [READ] });

    expect(await verdicts()).toEqual(['TOKEN_EXPIRED']);
  });

  it('ends the grants of only those clients that it is closed to', async () => {
    const open = { allowRegistration: true, allowMetadataDocuments: true };
    const { resource, verifier, verdicts, grantTo } = await newScene(selfRegistered(), open);
    const own = await grantTo(await newClient(postern));
    const agent = await grantTo(await newClient(postern, selfRegistered(`${resource.url}.json`)));

    await updateResource(resource, { allowRegistration: false });
    expect(await verdicts()).toEqual(['UNAUTHENTICATED']);
    expect(await verifier.settled(agent)).toBe('accepted');

    await updateResource(resource, { allowMetadataDocuments: false });
    expect(await verifier.settled(agent)).toBe('UNAUTHENTICATED');
    expect(await verifier.settled(own)).toBe('accepted');
  });
});

it("takes an application's clients, resources and tokens with it", async () => {
  const { id: applicationId } = await newSiblingApplication(postern);
  const { client, resource, verdicts } = await newScene({ applicationId }, { applicationId });

  await admin.get(UPDATE_APPLICATION, { input: { applicationId, active: false } });
  await admin.get(DELETE_APPLICATION, { input: { applicationId } });

  expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
  expect((await admin.send(READ_CLIENT, { id: client.id })).code).toBe('NOT_FOUND');
  expect((await admin.send(READ_RESOURCE, { id: resource.id })).code).toBe('NOT_FOUND');
  expect((await eventsAbout(postern, client.id)).at(-1)[0]).toBe('oauth_client.deleted');
  expect((await eventsAbout(postern, resource.id)).at(-1)[0]).toBe('oauth_resource.deleted');
});

describe('with more grants than a batch', () => {
  /** The person's own grant is the last that the batches reach. */
  async function crowded(...traits) {
    const scene = await newScene(...traits);
    await copyRow(postern, 'sessions', scene.grant.id, 1100);
    return { ...scene, largest: await largestCommit(postern), resume: await stallBatches(postern) };
  }

  it('ends them at once, even if the client is enabled again before their batch', async () => {
    const { client, verifier, verdicts, refresh, grantTo, resume } = await crowded();

    await updateClient(client, { active: false });
    expect(await verdicts()).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    await updateClient(client, { active: true });
    expect(outcome(await refresh())).toBe('400 invalid_grant');

    const later = await grantTo(client);
    await resume();
    expect((await verdicts())[0]).toBe('UNAUTHENTICATED');
    expect(await verifier.settled(later)).toBe('accepted');
  });

  it('hides a deleted client at once, frees its URL, and removes its rows in batches', async () => {
    const traits = selfRegistered('https://agent.example/crowded.json');
    const { client, verdicts, largest, resume } = await crowded(traits, {
      allowMetadataDocuments: true,
    });

    await deleteClient(client);
    expect(await verdicts()).toEqual(['TOKEN_EXPIRED']);
    expect((await admin.send(READ_CLIENT, { id: client.id })).code).toBe('NOT_FOUND');
    await newClient(postern, traits);

    await resume();
    expect(await verdicts()).toEqual(['UNAUTHENTICATED']);
    expect(await rowsOf('client_id', client.id)).toBe(0);
    expect(await postern.sql('select from oauth_clients where id = $1', [client.id])).toEqual([]);
    expect(await largest()).toBeLessThan(600);
  });

  it('does the same for a deleted resource', async () => {
    const { resource, verdicts, refresh, largest, resume } = await crowded({ thirdParty: true });

    await deleteResource(resource);
    expect(await verdicts()).toEqual(['TOKEN_EXPIRED', 'TOKEN_EXPIRED']);
    expect(outcome(await refresh())).toBe('400 invalid_grant');
    expect((await admin.send(READ_RESOURCE, { id: resource.id })).code).toBe('NOT_FOUND');
    await newResource(postern, { url: resource.url });

    await resume();
    expect(await rowsOf('resource_id', resource.id)).toBe(0);
    expect(await largest()).toBeLessThan(600);
  });
});
