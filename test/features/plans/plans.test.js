import { authorize, hasFeature, requireFeature } from '@postern/verify';
import { decodeJwt } from 'jose';
import { beforeAll, describe, expect, it } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  CREATE_ORGANIZATION,
  newOrganization,
  SET_ROLES,
  SWITCH,
  switchTo,
} from '../../kit/areas/organizations.js';
import { NO_PLAN, newBilling, PLAN, SET_PLAN } from '../../kit/areas/plans.js';
import { newClient, newResource, newThirdParty } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { backChannel } from '../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newVerifier } from '../../kit/peers/verifier.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_UP,
  signIn,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const MANY = Array.from({ length: 100 }, (_, n) => `warehouse.shelf_${n}`);
const postern = usePostern({ POSTERN_PERMISSIONS: MANY.join() });
const FOR_OWNER = mutation(
  'createOrganizationForOwner',
  'CreateOrganizationForOwnerInput',
  `organization { ${PLAN} }`,
);
let billing;

beforeAll(async () => {
  billing = await newBilling(postern);
});

const names = (count, length) =>
  Array.from({ length: count }, (_, n) => String(n).padEnd(length, 'x'));

describe('setting a plan', () => {
  it('changes only what is given, and records each change once', async () => {
    const acme = await newOrganization(postern);
    expect(await billing.read(acme)).toEqual({ version: 1, seatsUsed: 1, plan: NO_PLAN });

    await billing.setPlan(acme, { features: ['sso', 'audit', 'sso'], seatLimit: 5 });
    const plan = { features: ['audit', 'sso'], seatLimit: 5, allowSso: true, allowScim: false };
    for (const _ of ['first', 'repeated']) {
      expect(await billing.setPlan(acme, { allowScim: false })).toMatchObject({ version: 3, plan });
    }
    expect((await billing.setPlan(acme, { seatLimit: null })).plan.seatLimit).toBeNull();

    const events = await postern.sql(
      `select actor_type, data from events
       where organization_id = $1 and type = 'organization.plan_changed' order by id`,
      [acme.id],
    );
    expect(events).toHaveLength(3);
    expect(events[1]).toMatchObject({
      actor_type: 'ADMIN_KEY',
      data: { plan, previousPlan: { ...plan, allowScim: true } },
    });
  });

  it('lets one of two changes to the same version through, and merges those without one', async () => {
    const acme = await newOrganization(postern);
    const race = (...inputs) => Promise.all(inputs.map((one) => acme.send(billing, SET_PLAN, one)));

    const answers = await race(...[2, 3].map((seatLimit) => ({ seatLimit, expectedVersion: 1 })));
    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['VERSION_MISMATCH']);

    await race({ allowSso: false }, { features: ['a'] });
    expect((await billing.read(acme)).plan).toMatchObject({ allowSso: false, features: ['a'] });
  });

  it('refuses what passes a limit, and says which', async () => {
    const acme = await newOrganization(postern);

    for (const [input, cause] of [
      [{ features: ['two words'] }, 'Must begin with a letter'],
      [{ features: [''] }, 'Must begin with a letter'],
      [{ features: names(1, 41) }, 'at most 40 characters'],
      [{ features: names(51, 3) }, 'at most 50 features'],
      [{ features: names(16, 40) }, '600 characters in all'],
      [{ features: null }, 'features'],
      [{ allowSso: null }, 'allowSso'],
      [{ seatLimit: 0 }, 'from 1 to'],
    ]) {
      const { error } = await acme.send(billing, SET_PLAN, input);
      expect(error.code).toBe('BAD_USER_INPUT');
      expect(JSON.stringify(error)).toContain(cause);
    }
    expect((await billing.read(acme)).plan).toEqual(NO_PLAN);
  });
});

describe('features', () => {
  it('are in the next token and in capabilities, for the active organization only', async () => {
    const acme = await newOrganization(postern);
    const key = await newApiKey(acme);
    const CAPABILITIES = '{ capabilities { features } }';
    await billing.setPlan(acme, { seatLimit: 9 });
    expect((await switchTo(acme.owner, acme.id)).claims).not.toHaveProperty('features');

    await billing.setPlan(acme, { features: ['reports'] });
    const input = { refreshToken: acme.owner.refreshToken };
    const claims = decodeJwt((await postern.api.get(REFRESH, { input })).accessToken);

    expect([hasFeature(claims, 'reports'), hasFeature(claims, 'report')]).toEqual([true, false]);
    expect(authorize({ claims }, requireFeature('reports'))).toBe(claims);
    expect(requireFeature('reports', 'export')(null, null, { claims })).toMatchObject({
      message: 'This needs a plan with export.',
      extensions: { code: 'FORBIDDEN', reason: 'FEATURE_REQUIRED' },
    });
    expect((await key.exchange()).claims.features).toEqual(['reports']);
    for (const caller of [acme.owner, key]) {
      expect(await caller.get(CAPABILITIES)).toEqual({ features: ['reports'] });
    }

    const outside = await switchTo(acme.owner, null);
    expect(hasFeature(outside.claims, 'reports')).toBe(false);
    expect(await outside.get(CAPABILITIES)).toEqual({ features: [] });
  });

  it('are not in the token of a session that lacks the MFA of its organization', async () => {
    const acme = await newOrganization(postern);
    await billing.setPlan(acme, { features: ['reports'] });
    await postern.sql('update organizations set require_mfa = true where id = $1', [acme.id]);

    const input = { refreshToken: acme.owner.refreshToken };
    const claims = decodeJwt((await postern.api.get(REFRESH, { input })).accessToken);
    expect([claims.org, claims.features]).toEqual([null, undefined]);
  });

  it('outdate tokens when one is taken away, and not otherwise', async () => {
    const acme = await newOrganization(postern);
    const verifier = await newVerifier(postern);

    await billing.setPlan(acme, { features: ['a'] });
    await billing.setPlan(acme, { features: ['a', 'b'], seatLimit: 1 });
    expect(await verifier.settled(acme.owner)).toBe('accepted');

    const key = await newApiKey(acme);
    for (const downgrade of [{ features: ['b', 'c'] }, NO_PLAN]) {
      const holders = [await switchTo(acme.owner, acme.id), await key.exchange()];
      for (const holder of holders) expect(await verifier.settled(holder)).toBe('accepted');

      await billing.setPlan(acme, downgrade);
      for (const holder of holders) expect(await verifier.settled(holder)).toBe('TOKEN_EXPIRED');
    }
  });

  it('reach the service that a grant is for, as they are now when it introspects', async () => {
    const acme = await newOrganization(postern);
    await billing.setPlan(acme, { features: ['reports'] });
    const app = await newThirdParty(postern);
    const service = backChannel(postern, await newClient(postern));
    const { url: resource } = await newResource(postern);
    const grant = (asked) =>
      newGrant(postern, acme.owner, app, { organizationId: acme.id, ...asked });

    const signInOnly = await grant({ scope: 'openid organization' });
    expect([signInOnly.claims.org, signInOnly.claims.features]).toEqual([acme.id, undefined]);

    const { claims, accessToken } = await grant({ resource, scope: 'members.read' });
    expect(claims.features).toEqual(['reports']);

    await billing.setPlan(acme, { features: [] });
    const described = await service.introspect(accessToken);
    expect([described.active, described.features]).toEqual([true, undefined]);
  });

  it('fit a cookie whole, beside the most roles and too many permissions', async () => {
    const policy = { audience: 'a'.repeat(255) };
    const acme = await newOrganization(postern, {
      api: (await newSiblingApplication(postern, { policy })).api,
    });
    const slugs = names(9, 40);
    for (const slug of slugs) await acme.addRole(slug, []);
    const roleSlugs = ['owner', ...slugs];
    await acme.get(acme.owner, SET_ROLES, { userId: acme.owner.id, roleSlugs });
    await billing.setPlan(acme, { features: names(50, 12) });

    const browser = acme.owner.with({ 'x-token-delivery': 'cookie' });
    const { headers, data } = await acme.send(browser, SWITCH);
    const claims = decodeJwt(data.switchOrganization.accessToken);

    expect(headers.getSetCookie()[0].length).toBeGreaterThan(3000);
    expect(headers.getSetCookie()[0].length).toBeLessThan(4096);
    expect(claims).toMatchObject({ orgs: [acme.id], truncated: ['scope'] });
    expect(claims.features).toHaveLength(50);
  });
});

describe("an application's policy", () => {
  it('gives each new organization its default plan, and keeps it when the default changes', async () => {
    const defaultPlan = { features: ['trial'], seatLimit: 3, allowSso: false };
    const expected = { ...NO_PLAN, ...defaultPlan };
    const { id, api } = await newSiblingApplication(postern, { policy: { defaultPlan } });

    const founder = await newPerson(postern, { api, organization: { name: 'At sign-up' } });
    expect(founder.claims.features).toEqual(['trial']);
    const acme = await newOrganization(postern, { api });

    const backend = await newBilling(postern, { applicationId: id, api });
    const input = { ownerId: founder.id, name: 'Paid', plan: { seatLimit: null, allowSso: true } };
    expect((await backend.get(FOR_OWNER, { input })).organization.plan).toEqual({
      ...NO_PLAN,
      features: ['trial'],
    });

    await postern.setPolicy({ defaultPlan: null }, id);
    expect((await billing.read(acme)).plan).toEqual(expected);
    expect((await billing.read(await newOrganization(postern, { api }))).plan).toEqual(NO_PLAN);
  });

  it('can forbid users to create organizations in any way, but not the backend', async () => {
    const { id, api } = await newSiblingApplication(postern);
    const organization = { name: 'Mine' };
    const signUp = (email) =>
      api.send(SIGN_UP, { input: { email, password: PASSWORD, organization } });
    const email = newEmail();
    await signUp(email);

    await postern.setPolicy({ allowOrganizationCreation: false }, id);

    const { token } = await postern.mail.take(email, /Verify/);
    await api.get(VERIFY_EMAIL, { input: { token } });
    const person = await signIn(api, email);
    expect(person.claims.orgs).toEqual([]);

    const refusal = { code: 'FORBIDDEN', reason: 'ORGANIZATION_CREATION_NOT_ALLOWED' };
    const input = organization;
    expect((await person.send(CREATE_ORGANIZATION, { input })).error).toMatchObject(refusal);
    for (const address of [email, newEmail()]) {
      expect((await signUp(address)).error).toMatchObject(refusal);
    }
    expect(await api.get('{ signInOptions { allowOrganizationCreation } }')).toEqual({
      allowOrganizationCreation: false,
    });

    const backend = await newBilling(postern, { applicationId: id, api });
    await backend.get(FOR_OWNER, { input: { ownerId: person.id, ...organization } });
    expect((await signIn(api, email)).claims.orgs).toHaveLength(1);

    const staff = await signIn(api, (await newSuperadmin(postern)).email);
    expect((await staff.send(CREATE_ORGANIZATION, { input })).error).toBeUndefined();
  });
});
