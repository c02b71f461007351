import { expect, test } from 'vitest';
import { takeUpGrant } from '../../../../src/features/oauth/grants/open-grant.ts';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import {
  newBrowserSession,
  newGrant,
  newPendingGrant,
} from '../../../kit/areas/provider/grants.js';
import { ME, newPerson, REFRESH } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();

test('a grant is as old as the sign-in that it comes from', async () => {
  const person = await newPerson(postern);
  const browser = await newBrowserSession(postern, person);
  const client = await newClient(postern);
  postern.clock.advance(600);

  const { claims } = await newGrant(postern, person, client, { browser });

  expect(claims).toMatchObject({
    sub: person.id,
    client_id: client.id,
    aud: 'postern',
    scope: 'openid',
    auth_time: person.claims.auth_time,
  });
});

test("a client's tokens are no session at Postern's own API", async () => {
  const person = await newPerson(postern);
  const { accessToken, refreshToken } = await newGrant(postern, person, await newClient(postern));

  expect((await postern.api.as(accessToken).send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await postern.api.send(REFRESH, { input: { refreshToken } })).code).toBe('INVALID_TOKEN');
});

test('a third party gets no permission that the person lacks', async () => {
  const person = await newPerson(postern);
  const client = await newClient(postern, { thirdParty: true });
  const { url } = await newResource(postern);

  const asked = { resource: url, scope: 'notes.read members.invite org.delete' };
  const { claims } = await newGrant(postern, person, client, asked);

  expect(claims).toMatchObject({ aud: url, scope: 'notes.read', roles: [], orgs: [] });
});

test('signing out everywhere voids a waiting grant, and the browser session', async () => {
  const person = await newPerson(postern);
  const client = await newClient(postern);
  const browser = await newBrowserSession(postern, person);
  const { call, pending } = await newPendingGrant(postern, person, client, { browser });

  await person.get('mutation { signOutEverywhere { ok } }');

  await expect(takeUpGrant(call, pending)).rejects.toMatchObject({ code: 'INVALID_TOKEN' });
  const closed = (await postern.events(person.id)).find(
    ({ type }) => type === 'browser_session.closed',
  );
  expect(closed.data).toEqual({ browserSessionId: browser.id, reason: 'signed_out_everywhere' });
});
