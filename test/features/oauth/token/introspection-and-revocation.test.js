import * as oidc from 'openid-client';
import { beforeEach, describe, expect, it } from 'vitest';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { newOrganization, SET_ROLES } from '../../../kit/areas/organizations.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { backChannel, outcome, peerOf } from '../../../kit/areas/provider/token.js';
import { ME, newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const INACTIVE = { active: false };

const postern = usePostern();
let person;
let client;
let channel;
let service;

// A test may move the clock past the life of this person's token.
beforeEach(async () => {
  person = await newPerson(postern);
  client = await newClient(postern, { thirdParty: true });
  channel = backChannel(postern, client);
  service = await newChannel();
});

const newChannel = async (more) => backChannel(postern, await newClient(postern, more));
const isActive = async (token, asker = channel) => (await asker.introspect(token)).active;
const change = ({ id }, set) => postern.sql(`update oauth_clients set ${set} where id = $1`, [id]);

describe('introspection', () => {
  it("tells openid-client a token's claims", async () => {
    const { accessToken, refreshToken, claims } = await newGrant(postern, person, client);
    const peer = await peerOf(postern, client);
    const { v, ...expected } = claims;

    expect(await oidc.tokenIntrospection(peer, accessToken)).toEqual({
      ...expected,
      active: true,
      token_type: 'Bearer',
    });

    const refresh = await oidc.tokenIntrospection(peer, refreshToken, { token_type_hint: 'wrong' });
    expect(refresh).toMatchObject({ active: true, sub: person.id, scope: 'openid' });
    expect([refresh.aud, refresh.token_type]).toEqual([undefined, undefined]);
  });

  it("answers only the token's client, and its application's own confidential clients", async () => {
    const { accessToken, refreshToken } = await newGrant(postern, person, client);
    const { id: applicationId } = await newSiblingApplication(postern);

    expect(await isActive(accessToken, service)).toBe(true);
    expect(await service.introspect(refreshToken)).toEqual(INACTIVE);
    for (const more of [{ thirdParty: true }, { applicationId }]) {
      expect(await (await newChannel(more)).introspect(accessToken)).toEqual(INACTIVE);
    }

    const open = await newChannel({ authMethod: 'NONE' });
    expect((await open.introspect(accessToken)).error).toBe('invalid_client');
  });

  it('knows no token that is made up, altered or spent', async () => {
    const { accessToken, refreshToken, claims } = await newGrant(postern, person, client);
    const [header, , signature] = accessToken.split('.');
    const payload = Buffer.from(JSON.stringify({ ...claims, scope: 'email' })).toString(
      'base64url',
    );
    await channel.refresh(refreshToken);

    for (const token of ['a', 'a.b.c', 'prt_', `${header}.${payload}.${signature}`, refreshToken]) {
      expect(await channel.introspect(token)).toEqual(INACTIVE);
    }
  });

  it('shows a demotion and a client that is turned off at once, and no promotion', async () => {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const app = await newClient(postern, { thirdParty: true });
    const { url: resource } = await newResource(postern);
    const asked = { resource, scope: 'members.read members.invite', organizationId: acme.id };
    const setRole = (slug) =>
      acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: [slug] });
    const { accessToken, refreshToken } = await newGrant(postern, admin, app, asked);

    await setRole('member');
    expect(await service.introspect(accessToken)).toMatchObject({
      scope: 'members.read',
      org: acme.id,
      roles: [],
    });

    const { access_token } = (await backChannel(postern, app).refresh(refreshToken)).body;
    await setRole('admin');
    expect((await service.introspect(access_token)).scope).toBe('members.read');

    await change(app, 'active = false');
    expect(await service.introspect(accessToken)).toEqual(INACTIVE);
  });

  it("follows a machine's client and resource", async () => {
    const { id, url: resource } = await newResource(postern);
    const scopes = ['notes.read', 'members.read'];
    const machine = await newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'], scopes });
    const issue = async (more) => (await backChannel(postern, machine).machine(more)).body;
    const [forNotes, forApplication] = [await issue({ resource }), await issue()];

    await change(machine, `scopes = '["notes.read"]'`);
    expect(await service.introspect(forNotes.access_token)).toMatchObject({
      sub: `client:${machine.id}`,
      scope: 'notes.read',
    });

    await postern.sql('delete from oauth_resources where id = $1', [id]);
    expect(await isActive(forNotes.access_token, service)).toBe(false);
    expect(await isActive(forApplication.access_token, service)).toBe(true);

    await change(machine, 'active = false');
    expect(await isActive(forApplication.access_token, service)).toBe(false);
  });
});

describe('revocation', () => {
  it.each(['accessToken', 'refreshToken'])('ends one whole grant by its %s', async (kind) => {
    const [grant, other] = [
      await newGrant(postern, person, client),
      await newGrant(postern, person, client),
    ];

    await oidc.tokenRevocation(await peerOf(postern, client), grant[kind]);
    expect(outcome(await channel.revoke(grant[kind], { token_type_hint: 'other' }))).toBe('200');

    expect(await isActive(grant.accessToken)).toBe(false);
    expect((await channel.refresh(grant.refreshToken)).body.error_description).toContain(
      'revoked_by_client',
    );
    expect(
      await postern.sql('select ended from revocations where subject = $1', [grant.id]),
    ).toContainEqual({ ended: true });
    expect(await isActive(other.accessToken)).toBe(true);
    expect((await person.get(ME)).id).toBe(person.id);
  });

  it("does nothing with an unknown token or another client's, and does not say so", async () => {
    const { accessToken, refreshToken } = await newGrant(postern, person, client);

    for (const token of ['unknown', accessToken, refreshToken]) {
      expect(await service.revoke(token)).toMatchObject({ status: 200, body: '' });
    }
    expect(await isActive(accessToken)).toBe(true);
  });

  it("says that a machine's token cannot be revoked by itself", async () => {
    const machine = await newChannel({ grantTypes: ['CLIENT_CREDENTIALS'] });
    const { access_token } = (await machine.machine()).body;

    expect(outcome(await machine.revoke(access_token))).toBe('400 unsupported_token_type');
  });

  it('lets a public client sign out with an access token that has expired', async () => {
    const open = await newClient(postern, { authMethod: 'NONE' });
    const { accessToken, refreshToken } = await newGrant(postern, person, open);
    postern.clock.advance(901);
    expect(await isActive(accessToken, service)).toBe(false);

    await backChannel(postern, open).revoke(accessToken);
    expect(outcome(await backChannel(postern, open).refresh(refreshToken))).toBe(
      '400 invalid_grant',
    );
  });
});
