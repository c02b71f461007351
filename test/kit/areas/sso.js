import { randomUUID } from 'node:crypto';
import { afterAll } from 'vitest';
import { mutation } from '../client.js';
import { startDnsServer } from '../peers/sso/dns-server.js';
import { RESULT, sessionOf } from '../people.js';
import { usePostern } from '../postern.js';
import { exchangeWith, providerInput, providerSettings, runFlow, vouchedFor } from './oauth.js';
import { newOrganization } from './organizations.js';

const CONNECTION = 'connection { id callbackUrl metadataUrl issuer version }';
const DOMAIN = 'domain { id domain recordName recordValue verifiedAt requireSso }';

export const CREATE_CONNECTION = mutation(
  'createSsoConnection',
  'CreateSsoConnectionInput',
  CONNECTION,
);
export const UPDATE_CONNECTION = mutation(
  'updateSsoConnection',
  'UpdateSsoConnectionInput',
  CONNECTION,
);
export const DELETE_CONNECTION = mutation('deleteSsoConnection', 'SsoConnectionInput');
export const ADD_DOMAIN = mutation('addSsoDomain', 'AddSsoDomainInput', DOMAIN);
export const VERIFY_DOMAIN = mutation('verifySsoDomain', 'SsoDomainInput', DOMAIN);
export const UPDATE_DOMAIN = mutation('updateSsoDomain', 'UpdateSsoDomainInput', DOMAIN);
export const REMOVE_DOMAIN = mutation('removeSsoDomain', 'SsoDomainInput');
export const START_SSO = mutation('startSsoSignIn', 'StartSsoSignInInput', 'url');
export const SSO_ROUTE = 'query ($email: String!) { ssoRoute(email: $email) { name required } }';

const EXCHANGE = exchangeWith(RESULT);

export const newDomain = () => `${randomUUID().slice(0, 8)}.example`;
export const addressAt = (domain) => `person-${randomUUID().slice(0, 8)}@${domain}`;

/** A server that asks only `postern.dns`, a DNS server on loopback. */
export function useSsoPostern() {
  const postern = usePostern(async () => {
    postern.dns = await startDnsServer();
    return { ...providerSettings, POSTERN_DNS_SERVERS: postern.dns.address };
  });
  afterAll(() => postern.dns?.stop());
  return postern;
}

/** A test provider's settings as the input of `createSsoConnection`. */
export function connectionInput(peer) {
  if (peer.metadata) return { name: 'Acme login', protocol: 'SAML', metadataXml: peer.metadata };

  const { issuer, clientId, clientSecret } = providerInput(peer);
  return { name: 'Acme login', protocol: 'OIDC', issuer, clientId, clientSecret };
}

/** Someone for a test provider of either protocol to prove. */
export function employee(email, subject = randomUUID()) {
  return {
    email,
    nameId: subject,
    ...vouchedFor(email, { sub: subject, email_verified: undefined }),
  };
}

/** Claims a domain and proves it. On a server without `dns`, it is marked proven in the database. */
export async function proveDomain(
  postern,
  organization,
  connectionId,
  name,
  caller = organization.owner,
) {
  const { domain } = await organization.get(caller, ADD_DOMAIN, { connectionId, domain: name });

  if (postern.dns) {
    postern.dns.records.set(domain.recordName, [domain.recordValue]);
    await organization.get(caller, VERIFY_DOMAIN, { domainId: domain.id });
  } else {
    await postern.sql('update sso_domains set verified_at = now() where id = $1', [domain.id]);
  }
  return domain;
}

/** An organization, as from `newOrganization`, with a connection to `peer` and a proven `domain`. */
export async function newSsoOrganization(
  postern,
  peer,
  { domain = newDomain(), api = postern.api, owner, ...input } = {},
) {
  const organization = await newOrganization(postern, { api, owner });
  const { connection } = await organization.get(organization.owner, CREATE_CONNECTION, {
    ...connectionInput(peer),
    ...input,
  });
  const connectionId = connection.id;
  const { id: domainId, ...record } = await proveDomain(
    postern,
    organization,
    connectionId,
    domain,
  );

  const visit = (person, start = { connectionId }) => runFlow(api, START_SSO, start, peer, person);

  async function enter(person = employee(addressAt(domain)), start) {
    const input = await visit(person, start);
    if (!input.code) throw new Error(`No code came back: ${JSON.stringify(input)}`);
    return sessionOf(api, await api.get(EXCHANGE, { input }));
  }

  async function requireSso() {
    await enter();
    await organization.get(organization.owner, UPDATE_DOMAIN, { domainId, requireSso: true });
  }

  return {
    ...organization,
    connection,
    connectionId,
    domain,
    domainId,
    record,
    visit,
    enter,
    requireSso,
  };
}
