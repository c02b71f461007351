import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createSuperadmin } from '../../../../src/features/admin/superadmins.ts';
import { oidcSettings } from '../../../../src/features/methods/sso/connection-provider.ts';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import {
  addProvider,
  exchange,
  FRONTEND,
  newBrowser,
  newPkce,
  UNLINK_IDENTITY,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import {
  CAPABILITIES,
  DELETE_ORGANIZATION,
  newOrganization,
  REMOVE_MEMBER,
  SUSPEND,
  switchTo,
} from '../../../kit/areas/organizations.js';
import {
  ADD_DOMAIN,
  addressAt,
  CREATE_CONNECTION,
  connectionInput,
  DELETE_CONNECTION,
  employee,
  newDomain,
  newSsoOrganization,
  REMOVE_DOMAIN,
  SSO_ROUTE,
  START_SSO,
  UPDATE_CONNECTION,
  useSsoPostern,
} from '../../../kit/areas/sso.js';
import { asOperator, newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startOpenIdServer, workTenant } from '../../../kit/peers/oauth/openid-server.js';
import { createSamlProvider } from '../../../kit/peers/sso/saml-provider.js';
import { ME, newPerson, PASSWORD, SIGN_IN, SIGN_UP } from '../../../kit/people.js';

const postern = useSsoPostern();
const peers = {};
const IDENTITIES = '{ identities { id provider subject } }';

beforeAll(async () => {
  [peers.SAML, peers.OIDC] = await Promise.all([createSamlProvider(), startOpenIdServer('OIDC')]);
});
afterAll(() => peers.OIDC?.stop());

const lastFailureOf = async ({ id, owner }) =>
  (await owner.get(`{ organization(id: "${id}") { ssoConnections { lastFailure } } }`))
    .ssoConnections[0].lastFailure;

describe.each(['SAML', 'OIDC'])('a %s connection', (protocol) => {
  let acme;
  beforeAll(async () => {
    acme = await newSsoOrganization(postern, peers[protocol], { defaultRoleSlug: 'admin' });
  });

  test('takes a person by their domain, and joins them with the default role', async () => {
    const email = addressAt(acme.domain);
    const person = employee(email.toUpperCase());
    const session = await acme.enter(person, { email: ` ${email.toUpperCase()} ` });

    expect(session.claims).toMatchObject({
      org: acme.id,
      roles: ['admin'],
      amr: ['fed'],
      email_verified: true,
    });
    expect(await acme.enter(person, { organizationId: acme.id })).toMatchObject({
      id: session.id,
      email,
    });
  });

  test('joins an existing member, whose roles stay, and tells them', async () => {
    const member = await acme.addMember(
      ['member'],
      await newPerson(postern, { email: addressAt(acme.domain) }),
    );
    const session = await acme.enter(employee(member.email));

    expect(session).toMatchObject({ id: member.id, claims: { roles: ['member'] } });
    await postern.mail.take(member.email, /new way to sign in/);
  });

  test('speaks for no other domain, and tells its admin why', async () => {
    const pending = newDomain();
    await acme.get(acme.owner, ADD_DOMAIN, { connectionId: acme.connectionId, domain: pending });
    const rival = await newSsoOrganization(postern, peers[protocol]);
    const others = [pending, `sub.${acme.domain}`, `x${acme.domain}`, rival.domain].map(addressAt);

    for (const email of [acme.owner.email, ...others]) {
      expect((await acme.visit(employee(email))).reason).toBe('DOMAIN_NOT_PROVEN');
    }
    expect(await postern.sql('select from users where email = any($1)', [others])).toEqual([]);
    expect(await lastFailureOf(acme)).toContain(rival.domain);
  });

  test('sends no browser to its provider until it has a proven domain', async () => {
    const { get, owner } = await newOrganization(postern);
    const { connection } = await get(owner, CREATE_CONNECTION, connectionInput(peers[protocol]));
    await get(owner, ADD_DOMAIN, { connectionId: connection.id, domain: newDomain() });

    const { location } = await newBrowser().open(
      `${postern.url}/sso/${connection.id}/start?codeChallenge=${newPkce().codeChallenge}`,
    );

    expect(location).toBe(`${FRONTEND}?error=FORBIDDEN&reason=DOMAIN_NOT_PROVEN`);
  });

  test("does not reach another connection's person by their subject", async () => {
    const rival = await newSsoOrganization(postern, peers[protocol]);
    const theirs = await rival.enter(employee(addressAt(rival.domain), 'same'));

    expect((await acme.enter(employee(addressAt(acme.domain), 'same'))).id).not.toBe(theirs.id);
  });

  test('never signs in a superadmin', async () => {
    const superadmin = await newSuperadmin(postern, { email: addressAt(acme.domain) });

    expect((await acme.visit(employee(superadmin.email))).reason).toBe('SSO_NOT_ALLOWED');
    expect(await superadmin.get(IDENTITIES)).toEqual([]);
  });

  test('has its answer used once, and for no other flow', async () => {
    const browser = newBrowser();
    const begin = async () => {
      const query = new URLSearchParams({
        email: addressAt(acme.domain),
        codeChallenge: newPkce().codeChallenge,
      });
      const { location } = await browser.open(`${postern.url}/sso/start?${query}`);
      return peers[protocol].answer(location, employee(addressAt(acme.domain)));
    };
    const [answer, later] = [await begin(), await begin()];

    const ends = await Promise.all(Array.from({ length: 10 }, () => browser.deliver(answer)));
    expect(ends.filter(({ query }) => query.code)).toHaveLength(1);

    const carrier = protocol === 'SAML' ? 'SAMLResponse' : 'code';
    later.parameters.set(carrier, answer.parameters.get(carrier));
    expect((await browser.deliver(later)).query.reason).toBe('PROVIDER_ANSWER_INVALID');
    expect(await lastFailureOf(acme)).toMatch(/another request|invalid_grant/);
  });
});

describe('an OIDC connection', () => {
  let acme;
  beforeAll(async () => {
    acme = await newSsoOrganization(postern, peers.OIDC);
  });

  test.each([{ email_verified: false }, { email_verified: 'false' }, { xms_edov: false }])(
    'refuses an address with %o',
    async (flag) => {
      const { claims } = employee(addressAt(acme.domain));

      expect((await acme.visit({ claims: { ...claims, ...flag } })).reason).toBe(
        'EMAIL_UNVERIFIED',
      );
    },
  );

  test("to Google follows Google's rule, since private accounts share that issuer", () => {
    const kindOf = (issuer) => oidcSettings(issuer, 'client', null).kind;

    expect(kindOf('https://accounts.google.com/')).toBe('GOOGLE');
    expect(kindOf('https://accounts.google.com.example')).toBe('OIDC');
  });

  test('to a Microsoft tenant takes an address only with xms_edov', async () => {
    const entra = await startOpenIdServer('MICROSOFT');
    onTestFinished(() => entra.stop());
    const issuer = `${entra.origin}/${workTenant}/v2.0`;
    const { domain, visit, enter } = await newSsoOrganization(postern, entra, { issuer });
    const { id, email } = await newPerson(postern, { email: addressAt(domain) });
    const claims = { ...employee(email).claims, tid: workTenant, oid: randomUUID() };

    expect((await visit({ claims })).reason).toBe('EMAIL_UNVERIFIED');
    expect((await postern.events(id)).at(-1).data).toEqual({
      cause: 'EMAIL_UNVERIFIED',
      method: 'SSO',
    });
    expect((await enter({ claims: { ...claims, xms_edov: true } })).id).toBe(id);
  });

  test("does not reach an application's identity from the same issuer", async () => {
    await addProvider(postern, peers.OIDC);
    const claims = { sub: 'shared', email: addressAt('example.com'), email_verified: true };
    const { user } = await exchange(
      postern.api,
      await visitProvider(postern.api, peers.OIDC, { claims }),
    );

    expect((await acme.enter(employee(addressAt(acme.domain), 'shared'))).id).not.toBe(user.id);
  });
});

describe('a person', () => {
  let acme;
  const newEmployee = () => employee(addressAt(acme.domain));
  beforeAll(async () => {
    acme = await newSsoOrganization(postern, peers.SAML);
  });

  test.each([
    ['removed', REMOVE_MEMBER],
    ['suspended', SUSPEND],
  ])('who was %s stays out, even under a new subject', async (_, document) => {
    const person = newEmployee();
    await acme.get(acme.owner, document, { userId: (await acme.enter(person)).id });

    expect((await (await acme.enter(person)).get(CAPABILITIES)).organization).toBeNull();
    const session = await acme.enter(employee(person.email));
    expect((await session.get(CAPABILITIES)).organization).toBeNull();

    const [identity, ...more] = await session.get(IDENTITIES);
    expect(more).toEqual([]);
    const { error } = await session.send(UNLINK_IDENTITY, { input: { identityId: identity.id } });
    expect(error.reason).toBe('SSO_IDENTITY');
  });

  test('who has moved to another domain is out of reach', async () => {
    const person = newEmployee();
    const { id } = await acme.enter(person);
    await postern.sql('update users set email = $2 where id = $1', [id, addressAt('example.com')]);

    expect((await acme.enter(person)).id).not.toBe(id);
  });

  test('who becomes a superadmin loses the session, the code under way and the way in', async () => {
    const person = newEmployee();
    const session = await acme.enter(person);
    const underWay = await acme.visit(person);
    await createSuperadmin(await asOperator(postern), { email: person.email });

    expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
    await expect(exchange(postern.api, underWay)).rejects.toThrow('DOMAIN_NOT_PROVEN');
    expect((await acme.visit(person)).reason).toBe('SSO_NOT_ALLOWED');
  });

  test("ousts a stranger's waiting sign-up", async () => {
    const person = newEmployee();
    const input = { email: person.email, password: PASSWORD };
    await postern.api.get(SIGN_UP, { input });
    await acme.enter(person);

    expect((await postern.api.send(SIGN_IN, { input })).code).toBe('INVALID_CREDENTIALS');
  });

  test('cannot finish under settings that changed while they were at the provider', async () => {
    const other = await newSsoOrganization(postern, peers.SAML);
    const { connectionId, owner, domain } = other;
    const browser = newBrowser();
    const start = `${postern.url}/sso/${connectionId}/start?codeChallenge=${newPkce().codeChallenge}`;
    const { url, parameters } = peers.SAML.answer(
      (await browser.open(start)).location,
      employee(addressAt(domain)),
    );
    const posted = await fetch(url, { method: 'POST', body: parameters, redirect: 'manual' });

    const replacement = await createSamlProvider();
    await other.get(owner, UPDATE_CONNECTION, { connectionId, metadataXml: replacement.metadata });

    expect((await browser.open(posted.headers.get('location'))).query).toEqual({
      error: 'INVALID_TOKEN',
    });
  });

  test('has SSO as a way in only while the connection speaks for them', async () => {
    const policy = { methods: ['OAUTH', 'SSO'], redirectUrls: [FRONTEND] };
    const { id: applicationId, api } = await newSiblingApplication(postern, { policy });
    await addProvider(postern, peers.OIDC, { applicationId });
    const { connectionId, domain, enter, get, owner } = await newSsoOrganization(
      postern,
      peers.SAML,
    );
    const { email } = await enter(employee(addressAt(domain)));
    const visited = await visitProvider(api, peers.OIDC, vouchedFor(email));
    const session = api.as((await exchange(api, visited)).accessToken);
    const { id } = (await session.get(IDENTITIES)).find(({ provider }) => provider === 'oidc');
    const unlink = () => session.send(UNLINK_IDENTITY, { input: { identityId: id } });

    await get(owner, UPDATE_CONNECTION, { connectionId, enabled: false });
    expect((await unlink()).error.reason).toBe('LAST_SIGN_IN_METHOD');

    await get(owner, UPDATE_CONNECTION, { connectionId, enabled: true });
    expect((await unlink()).error).toBeUndefined();
  });

  test('joins once from many tabs', async () => {
    const person = newEmployee();
    const sessions = await Promise.all(Array.from({ length: 6 }, () => acme.enter(person)));

    expect(new Set(sessions.map(({ id }) => id)).size).toBe(1);
    const events = await postern.events(sessions[0].id);
    expect(events.filter(({ type }) => type === 'member.joined')).toMatchObject([
      { data: { via: 'sso' } },
    ]);
  });

  test('is routed only in this directory, and where SSO is allowed', async () => {
    const email = addressAt(acme.domain);
    expect(await postern.api.get(SSO_ROUTE, { email })).toEqual({
      name: 'Acme login',
      required: false,
    });

    const policy = { redirectUrls: [FRONTEND] };
    const apart = await newApplication(postern, { policy });
    const without = await newSiblingApplication(postern, {
      policy: { ...policy, methods: ['PASSWORD'] },
    });

    for (const [{ api }, code] of [
      [apart, 'NOT_FOUND'],
      [without, 'FORBIDDEN'],
    ]) {
      expect(await api.get(SSO_ROUTE, { email })).toBeNull();

      for (const start of [
        { email },
        { connectionId: acme.connectionId },
        { organizationId: acme.id },
      ]) {
        const input = { ...start, codeChallenge: newPkce().codeChallenge };
        expect((await api.send(START_SSO, { input })).code).toBe(code);
      }
    }
  });
});

test.each([
  [
    'disabling the connection',
    UPDATE_CONNECTION,
    ({ connectionId }) => ({ connectionId, enabled: false }),
  ],
  ['deleting the connection', DELETE_CONNECTION, ({ connectionId }) => ({ connectionId })],
  ['removing the domain', REMOVE_DOMAIN, ({ domainId }) => ({ domainId })],
])('%s ends its routing, its sessions and its codes', async (_, document, inputOf) => {
  const acme = await newSsoOrganization(postern, peers.SAML);
  const byPassword = await newPerson(postern, { email: addressAt(acme.domain) });
  const person = employee(byPassword.email);
  const [session, underWay] = [await acme.enter(person), await acme.visit(person)];

  await acme.get(acme.owner, document, inputOf(acme));

  expect(await postern.api.get(SSO_ROUTE, { email: person.email })).toBeNull();
  expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await byPassword.get(ME)).id).toBe(session.id);
  await expect(exchange(postern.api, underWay)).rejects.toThrow('DOMAIN_NOT_PROVEN');
  await expect(acme.enter(person)).rejects.toThrow(/NOT_FOUND|DOMAIN_NOT_PROVEN/);
});

test('deleting the organization ends its routing, sessions, codes and requirement', async () => {
  const acme = await newSsoOrganization(postern, peers.SAML);
  const { email } = await newPerson(postern, { email: addressAt(acme.domain) });
  await acme.requireSso();
  const movedOn = await switchTo(await acme.enter(employee(email)), null);
  const underWay = await acme.visit(employee(email));

  await acme.get(acme.owner, DELETE_ORGANIZATION);

  expect((await movedOn.send(ME)).code).toBe('UNAUTHENTICATED');
  expect(await postern.api.get(SSO_ROUTE, { email })).toBeNull();
  await expect(exchange(postern.api, underWay)).rejects.toThrow('DOMAIN_NOT_PROVEN');
  await expect(acme.enter()).rejects.toThrow('NOT_FOUND');
  expect(await postern.api.get(SIGN_IN, { input: { email, password: PASSWORD } })).toHaveProperty(
    'accessToken',
  );
});
