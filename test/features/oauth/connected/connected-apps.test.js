import { describe, expect, it } from 'vitest';
import { takeUpGrant } from '../../../../src/features/oauth/grants/open-grant.ts';
import { copyRow, stallBatches } from '../../../kit/areas/crowds.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newClient, newResource, newThirdParty } from '../../../kit/areas/provider/clients.js';
import {
  CONNECTED_APPS,
  connectedAppsOf,
  REVOKE_APP,
  REVOKE_USER_APP,
  USER_CONNECTED_APPS,
} from '../../../kit/areas/provider/connected-apps.js';
import {
  liveGrants,
  newBrowserSession,
  newGrant,
  newPendingGrant,
} from '../../../kit/areas/provider/grants.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { ME, newPerson, UPDATE_PROFILE } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { authorize, refresh } from './grants.js';

const postern = usePostern({ POSTERN_PERMISSIONS: 'orders.write=Create and change orders' });

const revoke = (person, { id }) => person.send(REVOKE_APP, { input: { connectedAppId: id } });

async function connect(asked) {
  const person = await newPerson(postern);
  const client = await newThirdParty(postern);
  const browser = await newBrowserSession(postern, person);
  const grant = await newGrant(postern, person, client, { browser, ...asked });
  const [app] = await connectedAppsOf(person);
  return { person, client, browser, grant, app };
}

describe('the list', () => {
  it('names the app, its hosts, the organization and each scope', async () => {
    const acme = await newOrganization(postern);
    const resource = await newResource(postern, { permissions: ['members.read', 'orders.write'] });
    const client = await newThirdParty(postern, {
      redirectUrls: [
        'https://known.example/a',
        'https://known.example/b',
        'https://other.example/',
        'com.notes.app:/done',
      ],
    });
    await newGrant(postern, acme.owner, await newClient(postern));
    await newGrant(postern, acme.owner, client, {
      scope: 'orders.write members.read notes.read email openid',
      resource: resource.url,
      organizationId: acme.id,
    });

    const apps = await connectedAppsOf(acme.owner);

    expect(apps).toMatchObject([
      {
        client: {
          clientId: client.publicId,
          name: 'Notetaker',
          hosts: ['known.example', 'other.example', 'com.notes.app:'],
          selfRegistered: false,
        },
        organizationName: 'Acme',
        resourceName: 'Notes',
        blocked: false,
      },
    ]);
    expect(apps[0].scopes.map(({ kind, name }) => `${kind}: ${name}`).sort()).toEqual([
      'IDENTITY: Know who you are',
      'IDENTITY: View your email address',
      'PERMISSION: Create and change orders',
      'PERMISSION: View members',
      'PERSONAL: Read your notes',
    ]);
  });

  it("is in the browser's language, unless the person has saved one", async () => {
    const { url } = await newResource(postern);
    const { person } = await connect({ scope: 'members.read profile', resource: url });
    const french = person.with({ 'accept-language': 'fr' });
    const names = async () => (await connectedAppsOf(french))[0].scopes.map(({ name }) => name);

    await person.get(UPDATE_PROFILE, { input: { locale: null } });
    expect(await names()).toEqual(['Voir votre profil', 'Voir les membres']);

    await person.get(UPDATE_PROFILE, { input: { locale: 'de' } });
    expect(await names()).toEqual(['Ihr Profil ansehen', 'Mitglieder ansehen']);
  });

  it('counts a refresh as a use, and an unused code as none', async () => {
    const { person, client, grant, app } = await connect();
    await newPendingGrant(postern, person, await newThirdParty(postern));

    postern.clock.advance(60);
    await refresh(postern, client, grant);

    const [unused, used] = await connectedAppsOf(person);
    expect(unused.lastUsedAt).toBeNull();
    expect(Date.parse(used.lastUsedAt) - Date.parse(app.lastUsedAt)).toBeGreaterThan(59_000);
  });

  it('comes in pages', async () => {
    const { person, app } = await connect();
    await newGrant(postern, person, await newThirdParty(postern));

    const first = await person.get(CONNECTED_APPS, { first: 1 });
    const second = await person.get(CONNECTED_APPS, { first: 1, after: first.pageInfo.endCursor });

    expect(first.pageInfo.hasNextPage).toBe(true);
    expect(second).toMatchObject({ nodes: [{ id: app.id }], pageInfo: { hasNextPage: false } });
  });
});

describe('revoking', () => {
  it('ends the consent, its grants and its unused codes, and reaches a verifier', async () => {
    const resource = await newResource(postern);
    const asked = { scope: 'notes.read', resource: resource.url };
    const { person, client, grant } = await connect(asked);
    const { call, pending } = await newPendingGrant(postern, person, client, asked);
    const verifier = await newVerifier(postern, { audience: resource.url });
    expect(await verifier.settled(grant)).toBe('accepted');

    await revoke(person, (await connectedAppsOf(person))[0]);

    expect(await verifier.settled(grant)).toBe('UNAUTHENTICATED');
    expect(await refresh(postern, client, grant)).toBeNull();
    expect(await connectedAppsOf(person)).toEqual([]);

    // Consenting again does not bring the earlier code back.
    await newGrant(postern, person, client, asked);
    await expect(takeUpGrant(call, pending)).rejects.toMatchObject({ code: 'INVALID_TOKEN' });
  });

  it("leaves the app's other consents, other people and the browser's sign-in alone", async () => {
    const { person, client, browser, app } = await connect();
    const acme = await newOrganization(postern, { owner: person });
    const { url } = await newResource(postern);
    const others = [
      await newGrant(postern, person, client, { browser, organizationId: acme.id }),
      await newGrant(postern, person, client, { browser, resource: url }),
      await newGrant(postern, await newPerson(postern), client),
    ];

    await revoke(acme.owner, app);

    const live = await liveGrants(postern, client);
    expect(live.map(({ id }) => id).sort()).toEqual(others.map(({ id }) => id).sort());
    expect(await authorize(postern, browser, client)).toBe('CONSENT_REQUIRED');
    expect(await authorize(postern, browser, client, { organizationId: acme.id })).toBe('granted');
  });

  it('leaves no grant when it races authorizations and refreshes', async () => {
    for (let round = 0; round < 5; round += 1) {
      const { person, client, browser, grant, app } = await connect();
      const authorizing = () =>
        Array.from({ length: round }, () => authorize(postern, browser, client));

      const [revoked, refreshed] = await Promise.all([
        revoke(person, app),
        refresh(postern, client, grant),
        ...authorizing(),
        ...authorizing(),
      ]);

      expect(revoked.error).toBeUndefined();
      expect(await liveGrants(postern, client)).toEqual([]);
      expect(await refresh(postern, client, refreshed ?? grant)).toBeNull();
    }
  });

  it('shuts out at once more grants than fit in a batch', async () => {
    const { person, client, grant, app } = await connect();
    await copyRow(postern, 'sessions', grant.id, 1100);
    const resume = await stallBatches(postern);

    await revoke(person, app);

    expect(await refresh(postern, client, grant)).toBeNull();
    expect((await person.get('{ sessions { nodes { id } } }')).nodes).toHaveLength(1);
    await resume();
    expect(await liveGrants(postern, client)).toEqual([]);
    expect(await person.get(ME)).toMatchObject({ id: person.id });
  });

  it("does not find another person's consent", async () => {
    const { client, app } = await connect();

    expect((await revoke(await newPerson(postern), app)).code).toBe('NOT_FOUND');
    expect(await liveGrants(postern, client)).toHaveLength(1);
  });

  it('is open to a superadmin, whom the event names', async () => {
    const { person, client, app } = await connect();
    const admin = await newSuperadmin(postern);
    const send = (userId) =>
      admin.send(REVOKE_USER_APP, { input: { userId, connectedAppId: app.id } });
    expect((await admin.get(USER_CONNECTED_APPS, { userId: person.id })).nodes).toEqual([app]);

    expect((await send(admin.id)).code).toBe('NOT_FOUND');
    expect((await send(person.id)).error).toBeUndefined();

    expect(await liveGrants(postern, client)).toEqual([]);
    expect((await postern.events(person.id)).slice(-2)).toMatchObject([
      { type: 'session.revoked', data: { reason: 'consent_revoked', clientId: client.id } },
      { type: 'consent.revoked', actor_id: admin.id, data: { clientId: client.id } },
    ]);
  });
});
