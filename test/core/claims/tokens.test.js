import { decodeJwt } from 'jose';
import pg from 'pg';
import { describe, expect, it, vi } from 'vitest';
import { deleteClaimTemplate } from '../../../src/features/admin/claims/claim-templates.ts';
import { EXCHANGE_API_KEY, newApiKey } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { newApplicationWith, refreshed, setTemplate, store } from '../../kit/areas/claims.js';
import { STEP_UP } from '../../kit/areas/mfa.js';
import { FRONTEND } from '../../kit/areas/oauth.js';
import { newOrganization, SWITCH, switchTo } from '../../kit/areas/organizations.js';
import { newSignedInBrowser } from '../../kit/areas/provider/browser-session.js';
import { newClient, newThirdParty } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { backChannel, newCode, outcome } from '../../kit/areas/provider/token.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import {
  ME,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  signIn,
  UPDATE_PROFILE,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const LONG = 'x'.repeat(3000);
const TEMPLATE = {
  tier: "{{ user.adminMetadata.tier | default: 'free' }}",
  region: '{{ organization.adminMetadata.region }}',
};

const setTier = (person, tier) => store(postern, 'users', person, 'admin_metadata', { tier });
const refresh = (api, { refreshToken }) => api.send(REFRESH, { input: { refreshToken } });

async function refusalsOf(person) {
  return (await postern.events(person.id)).filter(({ type }) => type === 'token.too_large');
}

describe('custom claims', () => {
  it('come with a sign-in, a switch, a step-up and a refresh, in their application only', async () => {
    const { api } = await newApplicationWith(postern, TEMPLATE);
    const person = await newPerson(postern, { api });
    expect(person.claims.tier).toBe('free');
    expect((await signIn(postern.api, person.email)).claims.tier).toBeUndefined();

    const acme = await newOrganization(postern, { api, owner: person });
    await store(postern, 'organizations', acme, 'admin_metadata', { region: 'eu' });
    const inAcme = await switchTo(acme.owner, acme.id);
    const { accessToken } = await inAcme.get(STEP_UP, { input: { password: PASSWORD } });

    const next = await refreshed(api, person);
    for (const claims of [inAcme.claims, decodeJwt(accessToken), next.claims]) {
      expect(claims).toMatchObject({ tier: 'free', region: 'eu', sub: person.id, org: acme.id });
    }
    expect((await next.get(ME)).id).toBe(person.id);
  });

  it('come with a session that the hosted pages hand over', async () => {
    await setTemplate(postern, { a: '{{ user.id }}' });
    await postern.setPolicy({ redirectUrls: [FRONTEND] });
    const { person, first } = await newSignedInBrowser(postern);
    await deleteClaimTemplate(await asOperator(postern), {});

    expect(first.claims.a).toBe(person.id);
  });

  it('follow a change of data or template at the next refresh', async () => {
    const { id, api } = await newApplicationWith(postern, TEMPLATE);
    let session = await newPerson(postern, { api });

    await setTier(session, 'pro');
    session = await refreshed(api, session);
    expect(session.claims.tier).toBe('pro');

    await setTemplate(postern, { plan: '{{ user.adminMetadata.tier }}' }, id);
    session = await refreshed(api, session);
    expect([session.claims.tier, session.claims.plan]).toEqual([undefined, 'pro']);

    await deleteClaimTemplate(await asOperator(postern), { applicationId: id });
    expect((await refreshed(api, session)).claims.plan).toBeUndefined();
  });

  it.each([
    ['requires a second factor', 'organizations set require_mfa = true where id'],
    ['is suspended', 'organizations set suspended_at = now() where id'],
    ['has suspended the member', "memberships set status = 'SUSPENDED' where organization_id"],
  ])('hold nothing of an organization that %s', async (_, change) => {
    const { api } = await newApplicationWith(postern, {
      held: [
        '{{ organization.adminMetadata.region }}',
        '{{ organization.plan.allowSso }}',
        '{{ untrusted.organization.name }}',
        '{{ ...roles }}',
        '{{ ...permissions }}',
      ],
    });
    const acme = await newOrganization(postern, { api });
    await store(postern, 'organizations', acme, 'admin_metadata', { region: 'eu' });
    await postern.sql(`update ${change} = $1`, [acme.id]);

    const { claims } = await refreshed(api, acme.owner);
    expect([claims.org, claims.held]).toEqual([null, []]);
  });

  it('say so when they lack a value that is unsafe to decode', async () => {
    const { api } = await newApplicationWith(postern, TEMPLATE);
    const person = await newPerson(postern, { api });
    await setTier(person, JSON.parse('{"__proto__":{"admin":true}}'));

    const { claims } = await refreshed(api, person);
    expect(claims).toMatchObject({ tier: 'free', truncated: ['tier'] });
  });

  it('add no statement to a sign-in or a refresh, and are not read without a template', async () => {
    const { email } = await newPerson(postern);

    async function statementsIn({ api }) {
      await refreshed(api, await signIn(api, email));
      const query = vi.spyOn(pg.Client.prototype, 'query');
      await refreshed(api, await signIn(api, email));
      const texts = query.mock.calls.map(([first]) => first.text ?? first);
      query.mockRestore();
      return texts.filter((text) => /\b(sessions|users|memberships|organizations)\b/.test(text));
    }

    const without = await statementsIn(await newSiblingApplication(postern));
    const withOne = await statementsIn(await newApplicationWith(postern, TEMPLATE));
    expect(withOne.length).toBe(without.length);
    expect(withOne.join()).toContain("'adminMetadata'");
    expect(without.join()).not.toContain("'adminMetadata'");
  });
});

describe('of other tokens,', () => {
  it("only an own client's access token has them, with the permissions that it was granted", async () => {
    const template = { ...TEMPLATE, can: '{{ permissions }}' };
    const { id: applicationId, api } = await newApplicationWith(postern, template);
    const acme = await newOrganization(postern, { api });
    const person = await signIn(postern.api, acme.owner.email);
    const grantTypes = ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS'];
    const client = await newClient(postern, { applicationId, grantTypes });
    const own = backChannel(postern, client);

    const asked = { scope: 'openid org.read', organizationId: acme.id };
    const { body } = await own.token(await newCode(postern, person, client, asked));
    const again = await own.refresh(body.refresh_token);
    for (const token of [body.access_token, again.body.access_token]) {
      expect(decodeJwt(token)).toMatchObject({ tier: 'free', can: ['org.read'] });
    }

    const thirdParty = await newThirdParty(postern, { applicationId });
    const { secret } = await newApiKey(acme);
    const others = [
      body.id_token,
      (await own.machine()).body.access_token,
      (await newGrant(postern, person, thirdParty)).accessToken,
      (await api.get(EXCHANGE_API_KEY, { input: { secret } })).accessToken,
    ];
    expect(others.map((token) => 'tier' in decodeJwt(token))).toEqual([false, false, false, false]);
  });
});

describe('a token that is too large', () => {
  it('is refused with its cause, and the refresh token works once that is mended', async () => {
    const { id, api } = await newApplicationWith(postern, TEMPLATE);
    const [person, other] = [await newPerson(postern, { api }), await newPerson(postern, { api })];
    await setTier(person, LONG);

    const retrying = api.with({ 'idempotency-key': 'the-same-for-each-try' });
    const { error } = await refresh(retrying, person);
    const claims = [{ name: 'tier', bytes: 3010 }];
    expect(error).toMatchObject({
      code: 'CONFLICT',
      reason: 'TOKEN_TOO_LARGE',
      tokenSize: { limit: 2650, claims },
    });
    expect(error.message).toContain('tier (3010)');
    expect(await refusalsOf(person)).toMatchObject([
      { application_id: id, data: { bytes: error.tokenSize.bytes, claims } },
    ]);
    expect(postern.logLines.join()).toContain('its claims are too large');
    expect(postern.logLines.join()).not.toContain(LONG);
    expect((await refreshed(api, other)).claims.tier).toBe('free');

    postern.clock.advance(60);
    await setTier(person, 'pro');
    expect((await refreshed(retrying, person)).claims.tier).toBe('pro');
  });

  it('does not hide the replay of a refresh token', async () => {
    const { api } = await newApplicationWith(postern, TEMPLATE);
    const person = await newPerson(postern, { api });
    await refreshed(api, person);
    await setTier(person, LONG);

    postern.clock.advance(60);
    expect((await refresh(api, person)).code).toBe('REFRESH_TOKEN_REUSED');
  });

  it('opens no session at a sign-in, and is still recorded', async () => {
    const { id, api } = await newApplicationWith(postern, TEMPLATE);
    const person = await newPerson(postern);
    await setTier(person, LONG);

    const { error } = await api.send(SIGN_IN, {
      input: { email: person.email, password: PASSWORD },
    });
    expect(error.reason).toBe('TOKEN_TOO_LARGE');
    expect(await postern.sql('select from sessions where application_id = $1', [id])).toEqual([]);
    expect(await refusalsOf(person)).toHaveLength(1);
  });

  it('leaves a session where it was at a switch', async () => {
    const { api } = await newApplicationWith(postern, TEMPLATE);
    const acme = await newOrganization(postern, { api });
    const person = await switchTo(acme.owner, null);
    await store(postern, 'organizations', acme, 'admin_metadata', { region: LONG });

    expect((await acme.send(person, SWITCH)).error.reason).toBe('TOKEN_TOO_LARGE');
    expect((await person.get(ME)).id).toBe(person.id);
    expect((await refreshed(api, person)).claims.org).toBeNull();

    const stranger = await newPerson(postern, { api });
    expect((await acme.send(stranger, SWITCH)).error.reason).toBe('NOT_A_MEMBER');
    expect((await acme.send(person, SWITCH, { organizationId: 'acme' })).code).toBe(
      'BAD_USER_INPUT',
    );
  });

  it('does not tell an OAuth client to drop its grant', async () => {
    const { id: applicationId } = await newApplicationWith(postern, TEMPLATE);
    const client = await newClient(postern, { applicationId });
    const person = await newPerson(postern);
    const { refreshToken } = await newGrant(postern, person, client);

    await setTier(person, LONG);
    const answer = await backChannel(postern, client).refresh(refreshToken);
    expect(outcome(answer)).toBe('500 server_error');
    expect(answer.body.error_description).toContain('too large');

    postern.clock.advance(60);
    await setTier(person, 'pro');
    expect(outcome(await backChannel(postern, client).refresh(refreshToken))).toBe('200');
  });

  it('starts one byte after the largest, which fits a cookie', async () => {
    const { id, api } = await newApplicationWith(postern, TEMPLATE);
    const person = await newPerson(postern, { api });
    await setTier(person, LONG);
    const { bytes, limit } = (await refresh(api, person)).error.tokenSize;
    const room = LONG.length - (bytes - limit);

    await setTier(person, 'x'.repeat(room + 1));
    expect((await refresh(api, person)).error.reason).toBe('TOKEN_TOO_LARGE');

    await setTier(person, 'x'.repeat(room));
    const { accessToken } = await refreshed(api, person);
    expect(accessToken.length).toBeLessThanOrEqual(4000);
    expect(`postern_access_${id}=${accessToken}`.length).toBeLessThanOrEqual(4096);
  });
});

describe('what users write', () => {
  const template = {
    bio: "{{ untrusted.user.metadata.bio | default: 'none' }}",
    rules: '{{ untrusted.organization.metadata.rules }}',
  };
  const setBio = (person, bio) => person.get(UPDATE_PROFILE, { input: { metadata: { bio } } });
  const setRules = (acme, rules) => store(postern, 'organizations', acme, 'metadata', { rules });

  it('gives way, so that its writer can sign in and shorten it', async () => {
    const { api } = await newApplicationWith(postern, template);
    const person = await newPerson(postern, { api });
    await setBio(person, LONG);

    const again = await signIn(api, person.email);
    expect(again.claims).toMatchObject({ bio: 'none', truncated: ['bio'] });
    expect(postern.logLines.join()).toContain('"omitted":["untrusted.user.metadata.bio"]');

    await setBio(again, 'short');
    const { claims } = await refreshed(api, again);
    expect([claims.bio, claims.truncated]).toEqual(['short', undefined]);
  });

  it("costs members neither their token nor their own values, if it is an organization's", async () => {
    const { api } = await newApplicationWith(postern, template);
    const acme = await newOrganization(postern, { api });
    await setBio(acme.owner, 'short');
    await setRules(acme, LONG);

    const { claims } = await refreshed(api, acme.owner);
    expect([claims.bio, claims.rules, claims.truncated]).toEqual(['short', undefined, ['rules']]);
  });

  it("cannot push an organization's value out", async () => {
    const { api } = await newApplicationWith(postern, template);
    const acme = await newOrganization(postern, { api });
    await setBio(acme.owner, 'b'.repeat(900));
    await setRules(acme, 'r'.repeat(1300));

    const { claims } = await refreshed(api, acme.owner);
    expect([claims.bio, claims.rules.length]).toEqual(['none', 1300]);
  });

  it('includes the list of their organizations', async () => {
    const { api } = await newApplicationWith(postern, TEMPLATE);
    let acme = await newOrganization(postern, { api });
    await setTier(acme.owner, LONG);
    const { bytes, limit } = (await refresh(api, acme.owner)).error.tokenSize;
    await setTier(acme.owner, 'x'.repeat(LONG.length - (bytes - limit) - 30));

    acme = await newOrganization(postern, { api, owner: acme.owner });
    expect(acme.owner.claims).toMatchObject({ orgs: [acme.id], truncated: ['orgs'] });
  });
});
