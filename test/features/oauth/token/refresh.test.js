import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { beforeAll, expect, it } from 'vitest';
import { newOrganization, SET_ROLES } from '../../../kit/areas/organizations.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { backChannel, outcome, peerOf } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const INVALID = '400 invalid_grant';

const postern = usePostern();
let person;
let client;
let channel;
let resource;

beforeAll(async () => {
  person = await newPerson(postern);
  client = await newClient(postern, { thirdParty: true });
  channel = backChannel(postern, client);
  resource = (await newResource(postern)).url;
});

const newNotesGrant = () =>
  newGrant(postern, person, client, { resource, scope: 'openid email notes.read' });

it("gives openid-client new tokens for the grant's resource, and a fresh ID token", async () => {
  const grant = await newNotesGrant();
  postern.clock.advance(30);

  const tokens = await oidc.refreshTokenGrant(await peerOf(postern, client), grant.refreshToken);

  const { auth_time, iat } = grant.claims;
  expect(tokens.refresh_token).not.toBe(grant.refreshToken);
  expect(decodeJwt(tokens.access_token)).toMatchObject({ aud: resource, scope: tokens.scope });
  expect(tokens.claims()).toMatchObject({ sub: person.id, sid: grant.id, auth_time });
  expect(tokens.claims().iat).toBeGreaterThanOrEqual(iat + 30);
  expect(tokens.claims()).not.toHaveProperty('nonce');
});

it('gives one successor to refreshes at once, and ends it on a real replay', async () => {
  const { refreshToken } = await newNotesGrant();

  const answers = await Promise.all(
    Array.from({ length: 20 }, () => channel.refresh(refreshToken)),
  );
  const successors = new Set(answers.map(({ body }) => body.refresh_token));
  expect([answers.map(outcome), successors.size]).toEqual([Array(20).fill('200'), 1]);

  postern.clock.advance(11);
  expect(outcome(await channel.refresh(refreshToken))).toBe(INVALID);
  expect((await channel.refresh([...successors][0])).body).toEqual({
    error: 'invalid_grant',
    error_description: 'The grant is no longer valid: refresh_token_reused.',
  });
});

it('narrows one access token, and not the grant', async () => {
  const { refreshToken } = await newNotesGrant();

  const narrow = (await channel.refresh(refreshToken, { scope: 'notes.read', resource })).body;
  expect([narrow.scope, narrow.id_token]).toEqual(['notes.read', undefined]);
  expect((await channel.introspect(narrow.access_token)).scope).toBe('notes.read');

  const signIn = (await channel.refresh(narrow.refresh_token, { scope: 'openid' })).body;
  expect(decodeJwt(signIn.id_token)).not.toHaveProperty('email');
  expect((await channel.refresh(signIn.refresh_token)).body.scope).toBe('openid email notes.read');
});

it('refuses a scope, a resource or a client that was not granted, without spending the token', async () => {
  const { refreshToken, accessToken } = await newNotesGrant();
  const another = backChannel(postern, await newClient(postern));

  for (const [more, expected] of [
    [{ scope: 'notes.read members.read' }, '400 invalid_scope'],
    [{ scope: 'profile' }, '400 invalid_scope'],
    [{ resource: (await newResource(postern)).url }, '400 invalid_target'],
    [{ resource: 'not a URL' }, '400 invalid_target'],
    [{ refresh_token: undefined }, '400 invalid_request'],
    [{ refresh_token: accessToken }, INVALID],
  ]) {
    expect(outcome(await channel.refresh(refreshToken, more))).toBe(expected);
  }
  expect(outcome(await another.refresh(refreshToken))).toBe(INVALID);

  postern.clock.advance(11);
  expect(outcome(await channel.refresh(refreshToken))).toBe('200');
});

it('gives no more than the person, the client and the resource have now', async () => {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  const app = await newClient(postern, { thirdParty: true });
  const { id, url } = await newResource(postern);
  const scope = 'email notes.read members.read members.invite';
  const asked = { resource: url, scope, organizationId: acme.id };
  let { refreshToken } = await newGrant(postern, admin, app, asked);

  async function nextScope() {
    const { body } = await backChannel(postern, app).refresh(refreshToken);
    refreshToken = body.refresh_token;
    expect(decodeJwt(body.access_token).scope).toBe(body.scope);
    return body.scope;
  }
  expect(await nextScope()).toBe(scope);

  await acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] });
  expect(await nextScope()).toBe('email notes.read members.read');
  await postern.sql("update oauth_resources set permissions = '[]' where id = $1", [id]);
  expect(await nextScope()).toBe('email notes.read');
  await postern.sql("update oauth_clients set scopes = '[]' where id = $1", [app.id]);
  expect(await nextScope()).toBe('email');
});

it('says why a grant has ended', async () => {
  const leaver = await newPerson(postern);
  const { refreshToken } = await newGrant(postern, leaver, client);
  await leaver.get('mutation { signOutEverywhere { ok } }');

  const answer = await channel.refresh(refreshToken);
  expect(outcome(answer)).toBe(INVALID);
  expect(answer.body.error_description).toContain('signed_out_everywhere');
});
