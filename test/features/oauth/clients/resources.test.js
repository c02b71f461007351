import { beforeAll, describe, expect, it } from 'vitest';
import { UPDATE_APPLICATION } from '../../../core/applications/operations.js';
import { newApplication } from '../../../kit/areas/applications.js';
import { newClient, selfRegistered } from '../../../kit/areas/provider/clients.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { usePostern } from '../../../kit/postern.js';
import {
  CREATE_RESOURCE,
  DELETE_RESOURCE,
  eventsAbout,
  READ_RESOURCE,
  UPDATE_RESOURCE,
} from './operations.js';

const postern = usePostern({ POSTERN_PERMISSIONS: 'orders.write' });

let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

const create = (input) => admin.send(CREATE_RESOURCE, { input });
const setAudience = ({ id }, audience) =>
  admin.send(UPDATE_APPLICATION, { input: { applicationId: id, policy: { audience } } });
const personal = (...names) => ({
  personalScopes: names.map((name) => ({ name, description: 'Read your notes' })),
});

it('makes a resource that is closed to strangers, changes it and deletes it', async () => {
  const url = 'https://notes.example/mcp';
  const { resource } = await admin.get(CREATE_RESOURCE, { input: { url } });
  expect(resource).toMatchObject({
    name: 'notes.example',
    permissions: [],
    allowMetadataDocuments: false,
    allowRegistration: false,
  });

  const changes = {
    permissions: ['orders.write'],
    ...personal('notes.read'),
    allowRegistration: true,
  };
  const input = { resourceId: resource.id, ...changes };
  await admin.get(UPDATE_RESOURCE, { input });
  await admin.get(UPDATE_RESOURCE, { input });
  const stale = await admin.send(UPDATE_RESOURCE, { input: { ...input, expectedVersion: 1 } });

  expect(stale.error.reason).toBe('VERSION_MISMATCH');
  expect(await admin.get(READ_RESOURCE, { id: resource.id })).toEqual({
    ...resource,
    ...changes,
    version: 2,
  });
  expect((await admin.get('{ oauthResources { nodes { url } } }')).nodes).toContainEqual({ url });

  for (const resourceId of [resource.id, resource.id]) {
    expect(await admin.get(DELETE_RESOURCE, { input: { resourceId } })).toEqual({ ok: true });
  }
  expect((await admin.send(READ_RESOURCE, { id: resource.id })).code).toBe('NOT_FOUND');
  expect(await eventsAbout(postern, resource.id)).toMatchObject([
    ['oauth_resource.created', { url }],
    ['oauth_resource.updated', { fields: Object.keys(changes) }],
    ['oauth_resource.deleted', { url }],
  ]);
});

it.each([
  ['url', /absolute/, { url: 'notes' }],
  ['url', /https/, { url: 'urn:notes' }],
  ['url', /fragment/, { url: 'https://a.example/#top' }],
  ['url', /form, https:\/\/a.example\/mcp/, { url: 'https://A.example:443/mcp' }],
  ['url', /255/, { url: `https://a.example/${'a'.repeat(255)}` }],
  ['permissions', /POSTERN_PERMISSIONS/, { permissions: ['orders.read'] }],
  ['permissions', /no permission/, { permissions: ['users.manage'] }],
  ['personalScopes', /twice/, personal('notes.read', 'notes.read')],
  ['personalScopes.0.name', /no space/, personal('notes.read org.delete')],
  ['personalScopes.0.name', /comma/, personal('notes.read,org.delete')],
  ['personalScopes.0.name', /identity scope/, personal('email')],
  ['personalScopes.0.name', /is a permission/, personal('members.read')],
  ['personalScopes.0.name', /is a permission/, personal('Orders.Write')],
  ['personalScopes.0.name', /kept for/, personal('users.manage')],
])('refuses a bad %s, and says %s', async (field, message, input) => {
  const { error } = await create({ url: 'https://a.example/', ...input });

  expect(error.fields).toEqual([{ field, message: expect.stringMatching(message) }]);
});

describe('audiences', () => {
  it.each(['', '/', '/graphql', '/oauth/userinfo', '/account'])(
    "keeps a resource from Postern's own URL %j",
    async (path) => {
      expect((await create({ url: postern.url + path })).error.message).toMatch(/Postern's own/);
    },
  );

  it('keeps a resource from an audience, a resource and a client, in either spelling', async () => {
    await newApplication(postern, { policy: { audience: 'https://shop.example' } });
    await create({ url: 'https://first.example/' });
    await newClient(postern, selfRegistered('https://agent.example/client.json'));

    for (const url of [
      'https://shop.example',
      'https://shop.example/',
      'https://first.example',
      'https://agent.example/client.json',
    ]) {
      expect((await create({ url })).error.reason).toBe('AUDIENCE_TAKEN');
    }
  });

  it("keeps an application, new or changed, from a client's id and a resource's URL", async () => {
    const application = await newApplication(postern);
    await create({ url: 'https://second.example/', applicationId: application.id });
    const own = await newClient(postern, { applicationId: application.id });
    const agent = await newClient(postern, selfRegistered('https://agent.example/other.json'));
    const userinfo = `${postern.url}/oauth/userinfo`;

    for (const audience of ['https://second.example', own.id, agent.publicId, userinfo]) {
      expect((await setAudience(application, audience)).error.reason).toBe('AUDIENCE_TAKEN');
      await expect(newApplication(postern, { policy: { audience } })).rejects.toThrow(/audience/);
    }
  });

  it('gives a URL to only one of the applications and resources that ask at once', async () => {
    const application = await newApplication(postern);

    for (let round = 0; round < 5; round += 1) {
      const url = `https://race-${round}.example`;
      const attempts = [
        () => setAudience(application, url),
        () => create({ url }),
        () => create({ url: `${url}/` }),
      ];
      const inTurn = round % 2 ? attempts.toReversed() : attempts;
      const answers = await Promise.all(inTurn.map((attempt) => attempt()));

      const reasons = answers.flatMap(({ error }) => error?.reason ?? []);
      expect(reasons).toEqual(['AUDIENCE_TAKEN', 'AUDIENCE_TAKEN']);
    }
  });
});
