import { describe, expect, it } from 'vitest';
import { organizationPermissions } from '../../../../src/core/access/permissions.ts';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { newApplication } from '../../../kit/areas/applications.js';
import { copyRow, stallBatches } from '../../../kit/areas/crowds.js';
import {
  DELETE_ORGANIZATION,
  INVITE,
  LEAVE,
  newOrganization,
  REMOVE_MEMBER,
  UPDATE_ROLE,
} from '../../../kit/areas/organizations.js';
import { newClient, newResource, newThirdParty } from '../../../kit/areas/provider/clients.js';
import {
  APP_CONSENTS,
  APPROVE_APP,
  appsOf,
  connectedAppsOf,
  FORBID_APP,
  ORGANIZATION_APPS,
  RESET_APP,
  SET_APP_POLICY,
} from '../../../kit/areas/provider/connected-apps.js';
import { liveGrants, newBrowserSession, newGrant } from '../../../kit/areas/provider/grants.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { ME, newEmail } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { authorize, refresh } from './grants.js';

const postern = usePostern();

/** An organization, one of whose members has connected an app to it. */
async function connect() {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const browser = await newBrowserSession(postern, member);
  const client = await newThirdParty(postern);
  const here = { browser, organizationId: acme.id };

  return {
    acme,
    member,
    client,
    here,
    grant: await newGrant(postern, member, client, here),
    attempt: (app = client) => authorize(postern, browser, app, here),
    decide: (document, app = client) => acme.get(acme.owner, document, { clientId: app.publicId }),
    onlyApproved: (onlyApprovedApps) => acme.get(acme.owner, SET_APP_POLICY, { onlyApprovedApps }),
  };
}

const rowsOf = (table, { id }) =>
  postern.sql(`select id from ${table} where organization_id = $1`, [id]);

describe('an admin', () => {
  it('sees which apps are connected to the organization, and by whom', async () => {
    const { acme, member, client, here } = await connect();
    const { url } = await newResource(postern);
    await newGrant(postern, member, client, { ...here, resource: url, scope: 'members.read' });
    await newGrant(postern, acme.owner, client, { organizationId: acme.id });
    await newGrant(postern, member, await newThirdParty(postern, { name: 'Private' }));
    await newGrant(postern, member, await newClient(postern), here);

    expect(await appsOf(acme)).toMatchObject([
      { client: { name: 'Notetaker' }, status: 'UNDECIDED', allowed: true, memberCount: 2 },
    ]);
    const key = { organizationId: acme.id, clientId: client.publicId };
    expect((await acme.owner.get(APP_CONSENTS, key)).nodes).toMatchObject([
      { person: { email: acme.owner.email } },
      { person: { email: member.email }, scopes: [{ name: 'View members' }] },
      { person: { email: member.email }, resourceName: null },
    ]);

    await acme.addRole('apps', ['org.apps.read']);
    const { nodes } = await (await acme.addMember(['apps'])).get(APP_CONSENTS, key);
    expect(nodes.map(({ person }) => person.email)).toEqual([null, null, null]);
  });

  it('no longer sees a deleted app whose consents await their batch, and nor do its users', async () => {
    const { acme, member, client, decide } = await connect();

    await postern.sql('update oauth_clients set deleted_at = now() where id = $1', [client.id]);

    expect(await appsOf(acme)).toEqual([]);
    expect(await connectedAppsOf(member)).toEqual([]);
    await expect(decide(APPROVE_APP)).rejects.toThrow('NOT_FOUND');
  });

  it('reads the apps in pages', async () => {
    const { acme, client, decide } = await connect();
    await decide(APPROVE_APP);
    await decide(APPROVE_APP, await newThirdParty(postern));
    const read = (after) =>
      acme.owner.get(ORGANIZATION_APPS, { organizationId: acme.id, first: 1, after });

    expect(await read((await read()).pageInfo.endCursor)).toMatchObject({
      nodes: [{ client: { clientId: client.publicId } }],
      pageInfo: { hasNextPage: false },
    });
  });

  it("decides about no unknown client, none of the operator's own, and none of another directory", async () => {
    const { acme } = await connect();
    const foreign = await newThirdParty(postern, {
      applicationId: (await newApplication(postern)).id,
    });

    for (const clientId of ['', 'unknown', (await newClient(postern)).publicId, foreign.publicId]) {
      expect((await acme.send(acme.owner, FORBID_APP, { clientId })).code).toBe('NOT_FOUND');
    }
  });

  it('decides about at most 1,000 apps, and can still change those', async () => {
    const { acme, decide } = await connect();
    await decide(APPROVE_APP);
    const [{ id }] = await rowsOf('organization_apps', acme);
    await copyRow(postern, 'organization_apps', id, 999, {
      client_public_id: `'https://app.example/' || n`,
    });

    await expect(decide(FORBID_APP, await newThirdParty(postern))).rejects.toThrow('LIMIT_REACHED');
    expect((await decide(FORBID_APP)).app.status).toBe('FORBIDDEN');
  });
});

describe('forbidding an app', () => {
  it('ends its grants in that organization alone, and refuses new ones until it is allowed', async () => {
    const { acme, member, client, grant, here, attempt, decide } = await connect();
    const other = await newOrganization(postern);
    const spared = [
      await newGrant(postern, other.owner, client, { organizationId: other.id }),
      await newGrant(postern, member, client, { browser: here.browser }),
    ];
    const verifier = await newVerifier(postern, { audience: grant.claims.aud });

    expect((await decide(FORBID_APP)).app).toMatchObject({ status: 'FORBIDDEN', allowed: false });

    expect(await verifier.settled(grant)).toBe('UNAUTHENTICATED');
    expect(await refresh(postern, client, grant)).toBeNull();
    for (const one of spared) expect(await refresh(postern, client, one)).not.toBeNull();
    expect(await member.get(ME)).toMatchObject({ id: member.id });
    expect(await attempt()).toBe('APP_FORBIDDEN');
    expect((await connectedAppsOf(member)).map(({ blocked }) => blocked)).toEqual([false, true]);

    await decide(APPROVE_APP);
    expect(await attempt()).toBe('granted');
    expect(await refresh(postern, client, grant)).toBeNull();
    expect(await appsOf(acme)).toMatchObject([{ status: 'APPROVED', allowed: true }]);
  });

  it('is recorded once, under a name that outlasts the client', async () => {
    const { acme, client, decide } = await connect();
    await decide(FORBID_APP);
    await decide(FORBID_APP);
    await postern.sql('delete from oauth_clients where id = $1', [client.id]);

    const { nodes } = await acme.owner.get(`{
      auditEvents(organizationId: "${acme.id}", filter: { types: ["organization_app.forbidden"] }) {
        nodes { client { name } details { subjectName } } } }`);
    expect(nodes).toEqual([{ client: null, details: { subjectName: 'Notetaker' } }]);
  });

  it("holds when a metadata document's client is stored anew", async () => {
    const { acme, decide, attempt } = await connect();
    const document = { publicId: `https://agent.example/${acme.id}`, source: 'METADATA_DOCUMENT' };
    await decide(FORBID_APP, await newThirdParty(postern, document));

    await postern.sql('delete from oauth_clients where public_id = $1', [document.publicId]);
    await decide(APPROVE_APP);

    expect(await attempt(await newThirdParty(postern, document))).toBe('APP_FORBIDDEN');
  });
});

describe.each([
  ['forbidding an app', ({ decide }) => decide(FORBID_APP)],
  ['allowing only approved apps', ({ onlyApproved }) => onlyApproved(true)],
])('%s', (_, shutOut) => {
  it('leaves no grant when it races authorizations', async () => {
    for (let round = 0; round < 4; round += 1) {
      const scene = await connect();
      const keepTrying = async () => {
        while ((await scene.attempt()) === 'granted');
      };

      await Promise.all([keepTrying(), keepTrying(), shutOut(scene), keepTrying()]);

      expect(await liveGrants(postern, scene.client)).toEqual([]);
    }
  });

  it('shuts out at once more grants than fit in a batch', async () => {
    const scene = await connect();
    const { member, client, grant, here } = scene;
    const wiki = await newClient(postern);
    const own = await newGrant(postern, member, wiki, here);
    await copyRow(postern, 'sessions', grant.id, 1100);
    const resume = await stallBatches(postern);

    await shutOut(scene);

    expect(await refresh(postern, client, grant)).toBeNull();
    expect(await refresh(postern, wiki, own)).not.toBeNull();
    expect(await member.get(ME)).toMatchObject({ id: member.id });
    await resume();
    expect(await liveGrants(postern, client)).toEqual([]);
    expect(await liveGrants(postern, wiki)).toHaveLength(1);
  });
});

describe('allowing only approved apps', () => {
  it('spares those, until their approval is withdrawn', async () => {
    const { client, attempt, decide, onlyApproved } = await connect();
    await decide(APPROVE_APP);

    expect(await onlyApproved(true)).toEqual({ organization: { onlyApprovedApps: true } });
    expect(await liveGrants(postern, client)).toHaveLength(1);
    expect(await attempt(await newClient(postern))).toBe('granted');

    await decide(RESET_APP);
    expect(await liveGrants(postern, client)).toEqual([]);
    expect(await attempt()).toBe('APP_NOT_APPROVED');

    await onlyApproved(false);
    expect(await attempt()).toBe('granted');
  });

  it('refuses a new app, and puts it before the admins once', async () => {
    const { acme, member, attempt, decide, onlyApproved } = await connect();
    const newcomer = await newThirdParty(postern, { name: 'Newcomer' });
    await onlyApproved(true);

    const outcomes = await Promise.all(Array.from({ length: 5 }, () => attempt(newcomer)));

    expect(new Set(outcomes)).toEqual(new Set(['APP_NOT_APPROVED']));
    expect((await appsOf(acme))[0]).toMatchObject({
      client: { name: 'Newcomer' },
      status: 'REQUESTED',
      requestedBy: { email: member.email },
    });
    const types = (await postern.events(member.id)).map(({ type }) => type);
    expect(types.filter((type) => type === 'organization_app.requested')).toHaveLength(1);
    expect(types).toContain('user.sign_in_refused');

    expect((await decide(APPROVE_APP, newcomer)).app.requestedBy).toBeNull();
    expect(await attempt(newcomer)).toBe('CONSENT_REQUIRED');
  });

  it('keeps ten requests of a member, for 30 days', async () => {
    const { acme, attempt, decide, onlyApproved } = await connect();
    await decide(FORBID_APP);
    await onlyApproved(true);

    for (let count = 0; count < 11; count += 1) await attempt(await newThirdParty(postern));
    expect(await rowsOf('organization_apps', acme)).toHaveLength(11);

    await postern.sql(`update organization_apps set created_at = created_at - interval '31 days'`);
    await cleanUp(postern.runtime);
    expect(await appsOf(acme)).toMatchObject([{ status: 'FORBIDDEN' }]);
  });
});

describe('consents go', () => {
  it.each([
    ['leaves', ({ acme, member }) => acme.get(member, LEAVE)],
    [
      'is removed',
      ({ acme, member }) => acme.get(acme.owner, REMOVE_MEMBER, { userId: member.id }),
    ],
  ])('when their member %s', async (_, end) => {
    const scene = await connect();
    const { acme, member, client, here } = scene;
    const personal = await newGrant(postern, member, client, {
      browser: here.browser,
      scope: 'email',
    });

    await end(scene);

    expect(await rowsOf('oauth_consents', acme)).toEqual([]);
    expect(await liveGrants(postern, client)).toEqual([{ id: personal.id }]);
  });

  it('when the organization is deleted, with its decisions', async () => {
    const { acme, client, decide } = await connect();
    await decide(APPROVE_APP);

    await acme.get(acme.owner, DELETE_ORGANIZATION);

    expect(await rowsOf('oauth_consents', acme)).toEqual([]);
    expect(await rowsOf('organization_apps', acme)).toEqual([]);
    expect(await liveGrants(postern, client)).toEqual([]);
  });
});

describe('a role or a key with every earlier permission', () => {
  const earlier = Object.keys(organizationPermissions).filter(
    (key) => !key.startsWith('org.apps.'),
  );

  it.each(['role', 'key'])(
    'has no say over apps as a %s, and still appoints admins',
    async (kind) => {
      const { acme, client } = await connect();
      await acme.addRole('everything', earlier);
      const caller =
        kind === 'role'
          ? await acme.addMember(['everything'])
          : await newApiKey(acme, { scopes: earlier });
      const invite = (slug) => acme.send(caller, INVITE, { email: newEmail(), roleSlugs: [slug] });

      await expect(appsOf(acme, caller)).rejects.toThrow('PERMISSION_REQUIRED');
      const forbidding = await acme.send(caller, FORBID_APP, { clientId: client.publicId });
      expect(forbidding.error.reason).toBe('PERMISSION_REQUIRED');
      expect((await invite('admin')).error).toBeUndefined();

      const { id: roleId } = await acme.addRole('apps', ['org.apps.manage']);
      expect((await invite('apps')).error.reason).toBe('PERMISSION_NOT_HELD');
      const widening = await acme.send(caller, UPDATE_ROLE, {
        roleId,
        permissions: ['org.apps.read'],
      });
      expect(widening.error.reason).toBe('PERMISSION_NOT_HELD');
    },
  );
});
