import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';
import type { ClientAuthentication } from './oauth-provider.ts';
import { Organization } from './organization.ts';

export type SsoProtocol = 'OIDC' | 'SAML';

/** An organization's link to its identity provider. */
export const SsoConnection = defineEntity({
  name: 'SsoConnection',
  tableName: 'sso_connections',
  properties: {
    id,
    organizationId: () => idOf(Organization, 'organization_id'),
    name: p.text(),
    protocol: p.text().$type<SsoProtocol>(),
    enabled: p.boolean().default(true),
    defaultRoleSlug: p.text(),

    /** The provider's issuer URL or entity id. Null until its settings are given. */
    issuer: p.text().nullable(),
    /** The settings of an OIDC connection. */
    clientId: p.text().nullable(),
    encryptedSecret: p.text().nullable(),
    /** What to try first. Null until the provider has refused the usual method. */
    clientAuthentication: p.text().$type<ClientAuthentication>().nullable(),
    /** The settings of a SAML connection. The certificates are in PEM. */
    signInUrl: p.text().nullable(),
    /** True if the provider takes a request only by the HTTP-POST binding. */
    signInByPost: p.boolean().default(false),
    certificates: p.json<string[]>(),

    lastUsedAt: () => time().nullable(),
    lastFailure: p.text().nullable(),
    lastFailedAt: () => time().nullable(),
    version: p.integer().default(1),
    createdAt: time,
  },
  indexes: [{ properties: ['organizationId'] }],
});

export type SsoConnection = InferEntity<typeof SsoConnection>;

/**
 * An organization's claim to an email domain. Several may claim the same domain, but only one in a
 * directory can have it verified.
 */
export const SsoDomain = defineEntity({
  name: 'SsoDomain',
  tableName: 'sso_domains',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    organizationId: () => idOf(Organization, 'organization_id'),
    connectionId: () => idOf(SsoConnection, 'connection_id'),
    /** Normalized in the same way as the domain of an email address. */
    domain: p.text(),
    /** The TXT record that proves this claim. It is public. */
    recordValue: p.text(),
    verifiedAt: () => time().nullable(),
    requireSso: p.boolean().default(false),
    /** When the domain's SSO sessions were last ended. No sign-in from before can be continued. */
    ssoEndedAt: () => time().nullable(),
    createdAt: time,
  },
  uniques: [
    { properties: ['organizationId', 'domain'] },
    { properties: ['directoryId', 'domain'], where: 'verified_at is not null' },
  ],
  indexes: [{ properties: ['connectionId'] }, { properties: ['directoryId'] }],
});

export type SsoDomain = InferEntity<typeof SsoDomain>;
