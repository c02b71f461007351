import { expect, it } from 'vitest';
import { UPDATE_APPLICATION } from '../../../core/applications/operations.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newClient, newResource, newThirdParty } from '../../../kit/areas/provider/clients.js';
import { connectedAppsOf } from '../../../kit/areas/provider/connected-apps.js';
import {
  liveGrants,
  newBrowserSession,
  newGrant,
  newPendingGrant,
} from '../../../kit/areas/provider/grants.js';
import { asOperator, newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { DELETE_MY_ACCOUNT, newPerson, REQUEST_RESET, RESET } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { refresh } from './grants.js';

const postern = usePostern();

const SESSIONS = 'nodes { id current client { name hosts thirdParty } }';
const rowsOf = (table, { id }) => postern.sql(`select id from ${table} where user_id = $1`, [id]);

it("names a grant's client in lists of sessions, and leaves out one that is not taken up", async () => {
  const person = await newPerson(postern);
  const own = await newGrant(postern, person, await newClient(postern));
  const other = await newGrant(postern, person, await newThirdParty(postern));
  await newPendingGrant(postern, person, await newClient(postern));

  const { nodes } = await person.get(`{ sessions { ${SESSIONS} } }`);

  const hosts = ['client.example'];
  expect(nodes).toEqual([
    { id: other.id, current: false, client: { name: 'Notetaker', hosts, thirdParty: true } },
    { id: own.id, current: false, client: { name: 'Wiki', hosts, thirdParty: false } },
    { id: person.claims.sid, current: true, client: null },
  ]);
  const admin = await newSuperadmin(postern);
  const seen = await admin.get(`{ userSessions(userId: "${person.id}") { ${SESSIONS} } }`);
  expect(seen.nodes.map(({ client }) => client?.name)).toEqual(['Notetaker', 'Wiki', undefined]);
});

it('ends one grant as a session, and keeps the consent', async () => {
  const person = await newPerson(postern);
  const client = await newThirdParty(postern);
  const grant = await newGrant(postern, person, client, { scope: 'offline_access' });

  await person.get(mutation('revokeSession', 'RevokeSessionInput'), {
    input: { sessionId: grant.id },
  });

  expect(await refresh(postern, client, grant)).toBeNull();
  expect(await connectedAppsOf(person)).toHaveLength(1);
});

it("names the client in a grant's events, and in no other session's", async () => {
  const person = await newPerson(postern);
  const client = await newThirdParty(postern);
  await refresh(postern, client, await newGrant(postern, person, client));
  await person.get('mutation { signOutEverywhereElse { ok } }');

  const { nodes } = await person.get(`{
    securityHistory(filter: { types: ["session.opened", "session.refreshed", "session.revoked"] }) {
      nodes { type data client { name } } } }`);

  expect(nodes.map(({ type, client }) => [type, client?.name])).toEqual([
    ['session.revoked', 'Notetaker'],
    ['session.refreshed', 'Notetaker'],
    ['session.opened', 'Notetaker'],
    ['session.opened', undefined],
  ]);
  expect(nodes.at(-1).data).not.toHaveProperty('clientId');
});

it('exports consents, grants and browser sessions, without their secrets', async () => {
  const { owner, id: organizationId } = await newOrganization(postern);
  const client = await newThirdParty(postern);
  const { url } = await newResource(postern);
  const browser = await newBrowserSession(postern, owner);
  await newGrant(postern, owner, client, {
    browser,
    organizationId,
    resource: url,
    scope: 'openid notes.read',
  });

  const { data } = await owner.get('mutation { exportMyData { data } }');

  const named = { clientId: client.publicId, clientName: 'Notetaker' };
  const scopes = ['openid', 'notes.read'];
  expect(data).toMatchObject({
    consents: [{ ...named, organizationId, resource: url, scopes }],
    browserSessions: [{ id: browser.id, method: 'PASSWORD', closedAt: null }],
    sessions: [{ ...named, browserSessionId: browser.id, access: { scopes } }, { clientId: null }],
  });
  expect(JSON.stringify(data)).not.toMatch(/hash/i);
});

it('deletes consents and browser sessions with their account', async () => {
  const person = await newPerson(postern);
  const client = await newThirdParty(postern);
  await newGrant(postern, person, client, { scope: 'offline_access' });

  await person.get(DELETE_MY_ACCOUNT);

  expect(await rowsOf('oauth_consents', person)).toEqual([]);
  expect(await rowsOf('browser_sessions', person)).toEqual([]);
  expect(await liveGrants(postern, client)).toEqual([]);
});

it('takes away what a stranger consented to, when the owner of the address claims the account', async () => {
  const stranger = await newPerson(postern);
  await newGrant(postern, stranger, await newThirdParty(postern));
  await postern.sql('update users set email_verified = false where id = $1', [stranger.id]);

  await postern.api.get(REQUEST_RESET, { input: { email: stranger.email } });
  const { token } = await postern.mail.take(stranger.email, /password/i);
  await postern.api.get(RESET, { input: { token, newPassword: 'the owner of the address' } });

  expect(await rowsOf('oauth_consents', stranger)).toEqual([]);
});

it("counts a shortened lifetime from the browser's sign-in, and not from the grant", async () => {
  const person = await newPerson(postern);
  const browser = await newBrowserSession(postern, person);
  const [own, agent] = [await newClient(postern), await newThirdParty(postern)];
  postern.clock.advance(7200);
  await newGrant(postern, person, own, { browser });
  await newGrant(postern, person, agent, { browser, scope: 'offline_access' });

  const admin = await newSuperadmin(postern);
  const hour = {
    sessionMaxTtl: 3600,
    sessionIdleTtl: 3600,
    rememberedSessionMaxTtl: 3600,
    rememberedSessionIdleTtl: 3600,
  };
  await admin.get(UPDATE_APPLICATION, {
    input: { applicationId: (await asOperator(postern)).application.id, policy: hour },
  });

  expect(await liveGrants(postern, own)).toEqual([]);
  expect(await liveGrants(postern, agent)).toEqual([]);
});
