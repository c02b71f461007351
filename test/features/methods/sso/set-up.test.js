import { randomUUID, X509Certificate } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  CREATE_ROLE,
  DELETE_ORGANIZATION,
  DELETE_ROLE,
  newOrganization,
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
  proveDomain,
  REMOVE_DOMAIN,
  SSO_ROUTE,
  UPDATE_CONNECTION,
  UPDATE_DOMAIN,
  useSsoPostern,
  VERIFY_DOMAIN,
} from '../../../kit/areas/sso.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { createSamlProvider } from '../../../kit/peers/sso/saml-provider.js';
import { ME } from '../../../kit/people.js';

const postern = useSsoPostern();
let saml, otherSaml, oidc, otherOidc;

beforeAll(async () => {
  [saml, otherSaml, oidc, otherOidc] = await Promise.all([
    createSamlProvider(),
    createSamlProvider(),
    startOpenIdServer('OIDC'),
    startOpenIdServer('OIDC'),
  ]);
});
afterAll(() => Promise.all([oidc?.stop(), otherOidc?.stop()]));

const connect = async (organization, input, caller = organization.owner) =>
  (await organization.get(caller, CREATE_CONNECTION, input)).connection;

/** The other provider's key, under the first one's name. */
const swappedKey = () => otherSaml.metadata.replace(otherSaml.entityId, saml.entityId);

describe('a connection', () => {
  let acme;
  beforeAll(async () => {
    acme = await newOrganization(postern);
  });

  test("serves Postern's metadata before it has the provider's", async () => {
    // It looks at every connection of the organization, so it shares none.
    const acme = await newOrganization(postern);
    const {
      id: connectionId,
      metadataUrl,
      callbackUrl,
    } = await connect(acme, { name: 'Acme', protocol: 'SAML' });
    const response = await fetch(metadataUrl);
    const xml = await response.text();

    expect(response.headers.get('content-type')).toMatch('application/samlmetadata+xml');
    expect(xml).toContain(`entityID="${metadataUrl}"`);
    expect(xml).toContain(`Location="${callbackUrl}"`);
    const early = await acme.send(acme.owner, ADD_DOMAIN, { connectionId, domain: newDomain() });
    expect(early.error.reason).toBe('CONNECTION_INCOMPLETE');

    const metadataXml = `${saml.metadata}<!--${' '.repeat(150_000)}-->`;
    await acme.get(acme.owner, UPDATE_CONNECTION, { connectionId, metadataXml });
    const { ssoConnections } = await acme.owner.get(
      `{ organization(id: "${acme.id}") { ssoConnections { issuer certificates { fingerprint expiresAt } } } }`,
    );
    const fingerprint = new X509Certificate(saml.certificate).fingerprint256;
    expect(ssoConnections).toMatchObject([
      { issuer: saml.entityId, certificates: [{ fingerprint }] },
    ]);
  });

  test.each([randomUUID(), 'x'])('that does not exist has no metadata', async (id) => {
    expect((await fetch(`${postern.url}/sso/${id}/metadata`)).status).toBe(404);
  });

  test.each([
    ['metadataXml', /well-formed/, () => ({ ...connectionInput(saml), metadataXml: '<a>' })],
    [
      'metadataXml',
      /https/,
      () => ({
        ...connectionInput(saml),
        metadataXml: saml.metadata.replace('https://idp.example.com/sso', 'javascript:'),
      }),
    ],
    ['issuer', /Does not apply/, () => ({ ...connectionInput(saml), issuer: oidc.origin })],
    ['clientId', /required/, () => ({ ...connectionInput(oidc), clientId: null })],
    [
      'issuer',
      /public address|private/i,
      () => ({
        ...connectionInput(oidc),
        issuer: oidc.origin.replace('http://127.0.0.1', 'https://localhost'),
      }),
    ],
    ['defaultRoleSlug', /owner/, () => ({ ...connectionInput(saml), defaultRoleSlug: 'owner' })],
    ['defaultRoleSlug', /no role/, () => ({ ...connectionInput(saml), defaultRoleSlug: 'chief' })],
  ])('is refused for its %s: %s', async (field, message, input) => {
    const { error } = await acme.send(acme.owner, CREATE_CONNECTION, input());

    expect(error.fields).toEqual([{ field, message: expect.stringMatching(message) }]);
  });

  test('keeps its secret encrypted, and from another issuer', async () => {
    const { id: connectionId } = await connect(acme, connectionInput(oidc));
    const { error } = await acme.send(acme.owner, UPDATE_CONNECTION, {
      connectionId,
      issuer: otherOidc.origin,
    });

    expect(error.fields).toMatchObject([{ field: 'clientSecret' }]);
    const stored = await postern.sql(
      'select c::text from sso_connections c union all select e::text from events e',
    );
    expect(JSON.stringify(stored)).not.toContain(oidc.settings.secret);
  });

  test('takes one of two changes to the same version', async () => {
    const { id: connectionId, version } = await connect(acme, connectionInput(saml));
    const rename = (name) =>
      acme.send(acme.owner, UPDATE_CONNECTION, { connectionId, name, expectedVersion: version });
    const answers = await Promise.all([rename('One'), rename('Two')]);

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['VERSION_MISMATCH']);
  });

  test('keeps its default role from being deleted, and so from coming back as another', async () => {
    const organization = await newOrganization(postern);
    const { get, send, owner } = organization;
    const { role } = await get(owner, CREATE_ROLE, {
      slug: 'guest',
      name: 'Guest',
      permissions: [],
    });
    const { id } = await connect(organization, {
      ...connectionInput(saml),
      defaultRoleSlug: 'guest',
    });

    expect((await send(owner, DELETE_ROLE, { roleId: role.id })).error.reason).toBe('ROLE_IN_USE');

    await get(owner, UPDATE_CONNECTION, { connectionId: id, defaultRoleSlug: 'member' });
    expect(await get(owner, DELETE_ROLE, { roleId: role.id })).toEqual({ ok: true });
  });

  test('is one of ten at most', async () => {
    const other = await newOrganization(postern);
    const create = () =>
      other.send(other.owner, CREATE_CONNECTION, { name: 'One more', protocol: 'OIDC' });
    const answers = await Promise.all(Array.from({ length: 11 }, create));

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['LIMIT_REACHED']);
  });

  test("is out of another organization's reach, as its domains are", async () => {
    const { connectionId, domainId } = await newSsoOrganization(postern, saml);
    const rival = await newSsoOrganization(postern, saml);

    for (const [document, input] of [
      [UPDATE_CONNECTION, { connectionId, name: 'Mine' }],
      [DELETE_CONNECTION, { connectionId }],
      [ADD_DOMAIN, { connectionId, domain: newDomain() }],
      [VERIFY_DOMAIN, { domainId }],
      [UPDATE_DOMAIN, { domainId, connectionId: rival.connectionId }],
      [UPDATE_DOMAIN, { domainId: rival.domainId, connectionId }],
      [REMOVE_DOMAIN, { domainId }],
    ]) {
      expect((await rival.send(rival.owner, document, input)).code).toBe('NOT_FOUND');
    }
  });

  test('that was used takes a new key, and leaves a new provider to a new connection', async () => {
    const used = await newSsoOrganization(postern, saml);
    const { connectionId, domainId, owner } = used;
    const session = await used.enter();
    const update = (metadataXml) =>
      used.send(owner, UPDATE_CONNECTION, { connectionId, metadataXml });

    expect((await update(otherSaml.metadata)).error.reason).toBe('CONNECTION_IN_USE');
    await update(swappedKey());
    await expect(used.enter()).rejects.toThrow('PROVIDER_ANSWER_INVALID');

    const next = await connect(used, connectionInput(saml));
    await used.get(owner, UPDATE_DOMAIN, { domainId, connectionId: next.id });
    expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await used.enter(employee(session.email), { email: session.email })).id).toBe(
      session.id,
    );
  });
});

describe('an admin who is no owner', () => {
  test('cannot put a provider of their own behind a domain without a new record', async () => {
    const acme = await newSsoOrganization(postern, saml);
    const admin = await acme.addMember(['admin']);
    const { connectionId, domainId, domain } = acme;
    const own = await connect(acme, connectionInput(otherSaml), admin);
    const reasonOf = async (document, input) =>
      (await acme.send(admin, document, input)).error?.reason;

    expect(await reasonOf(UPDATE_CONNECTION, { connectionId, metadataXml: swappedKey() })).toBe(
      'OWNER_REQUIRED',
    );
    expect(await reasonOf(UPDATE_DOMAIN, { domainId, connectionId: own.id })).toBe(
      'OWNER_REQUIRED',
    );

    await acme.get(admin, REMOVE_DOMAIN, { domainId });
    const again = (await acme.get(admin, ADD_DOMAIN, { connectionId: own.id, domain })).domain;
    expect(await reasonOf(VERIFY_DOMAIN, { domainId: again.id })).toBe('DNS_RECORD_MISSING');
    expect(
      await reasonOf(UPDATE_CONNECTION, { connectionId: own.id, metadataXml: saml.metadata }),
    ).toBe('OWNER_REQUIRED');
  });

  test('can set one up, and change its secret but not its client', async () => {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const { id: connectionId } = await connect(acme, connectionInput(oidc), admin);
    await proveDomain(postern, acme, connectionId, newDomain(), admin);
    const update = (input) => acme.send(admin, UPDATE_CONNECTION, { connectionId, ...input });

    expect(
      (await update({ clientSecret: 'new' })).data.updateSsoConnection.connection.version,
    ).toBe(2);
    expect((await update({ clientId: 'mine' })).error.reason).toBe('OWNER_REQUIRED');
  });

  test('hands out no role that holds more than they do', async () => {
    const acme = await newSsoOrganization(postern, saml, { defaultRoleSlug: 'admin' });
    await acme.addRole('it', ['org.read', 'members.read', 'roles.read', 'sso.manage']);
    const it = await acme.addMember(['it']);
    const own = await connect(acme, connectionInput(saml), it);

    for (const [document, input] of [
      [CREATE_CONNECTION, { ...connectionInput(saml), defaultRoleSlug: 'admin' }],
      [UPDATE_CONNECTION, { connectionId: own.id, defaultRoleSlug: 'admin' }],
      [ADD_DOMAIN, { connectionId: acme.connectionId, domain: newDomain() }],
    ]) {
      expect((await acme.send(it, document, input)).error.reason).toBe('PERMISSION_NOT_HELD');
    }
  });
});

describe('a domain', () => {
  async function claim(typed, organization) {
    const acme = organization ?? (await newOrganization(postern));
    const { id: connectionId } = await connect(acme, connectionInput(saml));
    const { domain } = await acme.get(acme.owner, ADD_DOMAIN, { connectionId, domain: typed });
    const verify = () => acme.send(acme.owner, VERIFY_DOMAIN, { domainId: domain.id });

    return { ...domain, acme, connectionId, verify };
  }

  test('counts only once its own record shows', async () => {
    const { domain, recordName, recordValue, verify } = await claim(' @Bücher.Example. ');
    const route = () => postern.api.get(SSO_ROUTE, { email: 'dana@xn--bcher-kva.example' });
    const { records } = postern.dns;
    expect([domain, recordName]).toEqual([
      'bücher.example',
      '_postern-challenge.xn--bcher-kva.example',
    ]);

    expect((await verify()).error).toMatchObject({
      reason: 'DNS_RECORD_MISSING',
      message: expect.stringContaining(recordName),
    });
    records.set(recordName, [`${recordValue}x`]);
    expect((await verify()).error.reason).toBe('DNS_RECORD_MISSING');
    records.set(recordName, 'SERVFAIL');
    expect((await verify()).code).toBe('UNAVAILABLE');
    expect(await route()).toBeNull();

    records.set(recordName, [
      'unrelated',
      [`"${recordValue.slice(0, 20)}`, `${recordValue.slice(20)}"`],
    ]);
    expect((await verify()).data.verifySsoDomain.domain.verifiedAt).not.toBeNull();
    expect(await route()).toEqual({ name: 'Acme login', required: false });
  });

  test('must be a domain name, and a new one', async () => {
    const { acme, connectionId, domain } = await claim(newDomain());
    const add = (typed) => acme.send(acme.owner, ADD_DOMAIN, { connectionId, domain: typed });

    for (const typed of [
      '',
      'com',
      '*.acme.example',
      'https://acme.example',
      '127.0.0.1',
      `${'a.'.repeat(120)}example`,
    ]) {
      expect((await add(typed)).error.fields).toMatchObject([{ field: 'domain' }]);
    }
    expect((await add(domain.toUpperCase())).error.reason).toBe('DOMAIN_EXISTS');
  });

  test('goes to one of two organizations that prove it at once', async () => {
    const domain = newDomain();
    const claims = [await claim(domain), await claim(domain)];
    postern.dns.records.set(
      claims[0].recordName,
      claims.map(({ recordValue }) => recordValue),
    );
    const answers = await Promise.all(claims.map(({ verify }) => verify()));

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['DOMAIN_TAKEN']);
  });

  test("changes hands once the holder's record has gone", async () => {
    const holder = await newSsoOrganization(postern, saml);
    const session = await holder.enter();
    await holder.requireSso();
    await newSsoOrganization(postern, saml, { domain: holder.domain, name: 'Buyer' });

    expect(await postern.api.get(SSO_ROUTE, { email: session.email })).toEqual({
      name: 'Buyer',
      required: false,
    });
    expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await holder.visit(employee(addressAt(holder.domain)))).reason).toBe(
      'DOMAIN_NOT_PROVEN',
    );
  });

  test('is free once its organization is deleted', async () => {
    const holder = await newSsoOrganization(postern, saml);
    await holder.get(holder.owner, DELETE_ORGANIZATION);
    const { recordName, recordValue, verify } = await claim(holder.domain);
    postern.dns.records.set(recordName, [holder.record.recordValue, recordValue]);

    expect((await verify()).data.verifySsoDomain.domain.verifiedAt).not.toBeNull();
  });
});
