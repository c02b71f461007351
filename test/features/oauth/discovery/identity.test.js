import { createHash } from 'node:crypto';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { copyRow } from '../../../kit/areas/crowds.js';
import { newOrganization, SET_ROLES } from '../../../kit/areas/organizations.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { enterClient, verifyAsClient } from '../../../kit/areas/provider/logout.js';
import { backChannel, bearer, peerOf } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { tinyImage } from '../../../kit/areas/tiny-image.js';
import { mutation } from '../../../kit/client.js';
import { ME, newPerson, UPDATE_PROFILE } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const UPLOAD = mutation('uploadAvatar', 'UploadAvatarInput', 'user { avatarUrl }');
const EVERYTHING = 'openid profile email organization';

const postern = usePostern({ POSTERN_SIGNING_ALGORITHM: 'ES256' });

const ask = (init, query = '') => fetch(`${postern.url}/oauth/userinfo${query}`, init);
const userinfo = async ({ accessToken }) => (await ask({ headers: bearer(accessToken) })).json();
const membershipOf = async ({ id }) =>
  (await postern.sql('select id from memberships where user_id = $1', [id]))[0].id;

describe('an ID token and userinfo', () => {
  it('say the same of a person, and satisfy openid-client', async () => {
    postern.clock.advance(601);
    const [client, acme] = [await newClient(postern), await newOrganization(postern)];
    const { owner } = acme;
    const org = owner.claims.org;
    await owner.get(UPDATE_PROFILE, { input: { displayName: 'Dana', locale: 'de' } });
    const { user } = await owner.get(UPLOAD, { input: { image: await tinyImage() } });

    const asked = { scope: EVERYTHING, organizationId: org };
    const grant = await enterClient(postern, owner, client, asked, { nonce: 'once' });
    const about = {
      sub: owner.id,
      name: 'Dana',
      preferred_username: owner.email,
      picture: user.avatarUrl,
      locale: 'de',
      email: owner.email,
      email_verified: true,
      org,
      org_slug: expect.stringMatching(/^acme/),
      org_name: 'Acme',
      roles: ['owner'],
      groups: [org, `${org}:owner`],
    };
    const hash = createHash('sha256').update(grant.accessToken).digest();

    expect(await verifyAsClient(postern, client, grant.idToken)).toMatchObject({
      ...about,
      sid: grant.id,
      nonce: 'once',
      auth_time: owner.claims.auth_time,
      amr: ['pwd'],
      acr: 'urn:postern:acr:1fa',
      at_hash: hash.subarray(0, 16).toString('base64url'),
    });
    const peer = await peerOf(postern, client);
    expect(await oidc.fetchUserInfo(peer, grant.accessToken, owner.id)).toEqual(about);
    expect(peer.serverMetadata().claims_supported).toEqual(
      expect.arrayContaining(Object.keys(about)),
    );
    expect((await postern.api.as(grant.idToken).send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('hold only what the scopes give, and no claim without a value', async () => {
    const [client, person] = [await newClient(postern), await newPerson(postern)];
    const enter = (scope) => enterClient(postern, person, client, { scope });
    const sub = person.id;

    const bare = await enter('openid');
    expect(await userinfo(bare)).toEqual({ sub });
    expect(
      Object.keys(await verifyAsClient(postern, client, bare.idToken))
        .sort()
        .join(),
    ).toBe('acr,amr,at_hash,aud,auth_time,exp,iat,iss,jti,sid,sub');
    expect(await userinfo(await enter('openid profile organization'))).toEqual({
      sub,
      preferred_username: sub,
      roles: [],
      groups: [],
    });

    const whole = await enter(EVERYTHING);
    const { body } = await backChannel(postern, client).refresh(whole.refreshToken, {
      scope: 'openid',
    });
    expect(await userinfo({ accessToken: body.access_token })).toEqual({ sub });
    expect(await verifyAsClient(postern, client, body.id_token)).not.toHaveProperty('email');

    await postern.sql('update users set email_verified = false where id = $1', [sub]);
    expect(await userinfo(whole)).toMatchObject({ email_verified: false, preferred_username: sub });
  });

  it('follow a demotion, and tell a third party nothing of a superadmin', async () => {
    const [own, third] = [await newClient(postern), await newClient(postern, { thirdParty: true })];
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const asked = { scope: EVERYTHING, organizationId: acme.owner.claims.org };
    const grant = await enterClient(postern, admin, third, asked);

    expect((await userinfo(grant)).roles).toEqual(['admin']);
    await acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] });
    expect((await userinfo(grant)).roles).toEqual(['member']);

    const root = await newSuperadmin(postern);
    const groupsAt = async (client) =>
      (await userinfo(await enterClient(postern, root, client, { scope: EVERYTHING }))).groups;
    expect([await groupsAt(own), await groupsAt(third)]).toEqual([['superadmin'], []]);
  });
});

describe('a third party', () => {
  it('learns each fact only by its scope, from any token or endpoint', async () => {
    const client = await newClient(postern, { thirdParty: true });
    const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
    const { owner } = acme;
    await owner.get(UPDATE_PROFILE, { input: { displayName: 'Dana Scope' } });
    await owner.get(UPLOAD, { input: { image: await tinyImage() } });
    await copyRow(postern, 'memberships', await membershipOf(other.owner), 1, {
      user_id: `'${owner.id}'`,
      home: false,
    });

    const facts = {
      profile: ['Dana Scope', '/avatars/'],
      email: [owner.email],
      organization: ['Acme', 'owner'],
      never: [other.id],
    };
    for (const scope of ['offline_access', 'profile', 'email', 'organization']) {
      const asked = { scope: `openid ${scope}`, organizationId: acme.id };
      const grant = await enterClient(postern, owner, client, asked);
      const seen = JSON.stringify([
        decodeJwt(grant.idToken),
        decodeJwt(grant.accessToken),
        await userinfo(grant),
        await backChannel(postern, client).introspect(grant.accessToken),
        await backChannel(postern, client).introspect(grant.refreshToken),
      ]);

      const learnt = Object.values(facts).flatMap((all) => all.filter((one) => seen.includes(one)));
      expect(learnt, scope).toEqual(facts[scope] ?? []);
    }
  });

  it('is told that an address is unproven, and never gets it as a user name', async () => {
    const client = await newClient(postern, { thirdParty: true });
    const person = await newPerson(postern);
    await postern.setPolicy({ requireVerifiedEmail: false });
    onTestFinished(() => postern.setPolicy({ requireVerifiedEmail: true }));
    await postern.sql('update users set email_verified = false where id = $1', [person.id]);

    const grant = await enterClient(postern, person, client, { scope: 'openid profile email' });
    const { body } = await backChannel(postern, client).refresh(grant.refreshToken);

    for (const claims of [
      decodeJwt(grant.idToken),
      decodeJwt(body.id_token),
      await userinfo(grant),
    ]) {
      expect(claims).toMatchObject({ email_verified: false, preferred_username: person.id });
    }
  });
});

describe('userinfo', () => {
  it("takes a resource's token by header or form, from any origin", async () => {
    const [client, person] = [await newClient(postern), await newPerson(postern)];
    const resource = (await newResource(postern)).url;
    const { accessToken } = await enterClient(postern, person, client, { resource });
    const json = { ...bearer(accessToken), 'content-type': 'application/json' };

    for (const init of [
      { headers: { authorization: `bearer ${accessToken}` } },
      { method: 'POST', headers: bearer(accessToken) },
      { method: 'POST', headers: json },
      { method: 'POST', body: new URLSearchParams({ access_token: accessToken }) },
    ]) {
      const response = await ask(init);
      expect(await response.json()).toEqual({ sub: person.id });
      expect(response.headers.get('cache-control')).toBe('no-store');
      expect(response.headers.get('access-control-allow-origin')).toBe('*');
    }
    const { headers } = await ask({ method: 'OPTIONS' });
    expect(headers.get('access-control-allow-headers')).toContain('Authorization');
  });

  it("refuses with RFC 6750's errors, and records that", async () => {
    await postern.sql(`delete from events where data->>'endpoint' = 'userinfo'`);
    const grantTypes = ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS'];
    const [client, person] = [await newClient(postern, { grantTypes }), await newPerson(postern)];
    const channel = backChannel(postern, client);
    const grant = await enterClient(postern, person, client);
    const revoked = await enterClient(postern, person, client);
    const withoutOpenId = await enterClient(postern, person, client, { scope: 'email' });
    await channel.revoke(revoked.refreshToken);

    const form = (text, headers) => ({ method: 'POST', headers, body: new URLSearchParams(text) });
    const sending = (token) => ({ headers: bearer(token) });
    async function refusal(init, query) {
      const { status, headers } = await ask(init, query);
      expect(headers.get('access-control-expose-headers')).toContain('WWW-Authenticate');
      const [, error] = /^Bearer realm="\w+"(?:, error="(\w+)")?/.exec(
        headers.get('www-authenticate'),
      );
      return [status, error].join(' ').trim();
    }

    expect(await refusal()).toBe('401');
    expect(await refusal({}, `?access_token=${grant.accessToken}`)).toBe('401');
    expect(await refusal(sending(withoutOpenId.accessToken))).toBe('403 insufficient_scope');
    expect(await refusal(form('access_token=a', bearer('a')))).toBe('400 invalid_request');
    expect(await refusal(form('access_token=a&access_token=b'))).toBe('400 invalid_request');
    expect(await refusal(form('access_token=%00'))).toBe('400 invalid_request');
    expect(await refusal(form(`access_token=${'a'.repeat(40_000)}`))).toBe('413 invalid_request');

    const machine = (await channel.machine()).body.access_token;
    const others = [grant.idToken, grant.refreshToken, person.accessToken, machine];
    for (const token of ['nonsense', revoked.accessToken, ...others]) {
      expect(await refusal(sending(token))).toBe('401 invalid_token');
    }
    postern.clock.advance(901);
    expect(await refusal(sending(grant.accessToken))).toBe('401 invalid_token');

    const events = await postern.sql(
      `select distinct data->>'cause' as cause from events where data->>'endpoint' = 'userinfo' order by 1`,
    );
    expect(events.map(({ cause }) => cause).join()).toBe(
      'insufficient_scope,invalid_request,invalid_token',
    );
  });
});

it('gives userinfo, discovery and logout a budget each', async () => {
  const [client, person] = [await newClient(postern), await newPerson(postern)];
  const { accessToken } = await enterClient(postern, person, client);
  const { url } = await postern.replica({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_BUDGETS: 'userinfo=1/600,discovery=1/600,logout=1/600',
  });

  for (const path of ['/oauth/userinfo', '/.well-known/openid-configuration', '/oauth/logout']) {
    const status = async () => (await fetch(url + path, { headers: bearer(accessToken) })).status;
    expect([await status(), await status()], path).toEqual([200, 429]);
  }
});
