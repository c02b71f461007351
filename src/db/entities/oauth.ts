import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { configKey, id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { Organization } from './organization.ts';
import { User } from './user.ts';

export type ClientSource = 'OPERATOR' | 'REGISTRATION' | 'METADATA_DOCUMENT';
/** A client with a secret may send it by Basic authentication or in the form. */
export type ClientAuthMethod = 'SECRET' | 'PRIVATE_KEY_JWT' | 'NONE';
export type GrantType =
  'AUTHORIZATION_CODE' | 'REFRESH_TOKEN' | 'CLIENT_CREDENTIALS' | 'DEVICE_CODE';

/** A program that gets tokens from Postern by OAuth. */
export const OAuthClient = defineEntity({
  name: 'OAuthClient',
  tableName: 'oauth_clients',
  properties: {
    id,
    /** The protocol's `client_id`: the id, or the URL of the client's metadata document. */
    publicId: p.text().unique(),
    /** Null for a client that registered itself. The resource that it asks for then chooses. */
    applicationId: () => idOf(ApplicationRow, 'application_id').nullable(),
    source: p.text().$type<ClientSource>(),
    /** A third party needs each person's consent. A client that registered itself is always one. */
    thirdParty: p.boolean(),
    /** An app on the person's device, whose loopback redirect URLs match on any port. */
    native: p.boolean(),
    active: p.boolean(),

    name: p.text(),
    homepageUrl: p.text().nullable(),
    termsUrl: p.text().nullable(),
    privacyUrl: p.text().nullable(),

    redirectUrls: p.json<string[]>(),
    postLogoutRedirectUrls: p.json<string[]>(),
    backchannelLogoutUrl: p.text().nullable(),
    grantTypes: p.json<GrantType[]>(),
    requirePushedRequests: p.boolean(),
    /** The most that it may ask for, beside the identity scopes. Null is all that a resource offers. */
    scopes: p.json<string[]>().nullable(),
    /** The URL of the resource that a request without `resource` is for. */
    defaultResource: p.text().nullable(),

    authMethod: p.text().$type<ClientAuthMethod>(),
    secretHash: p.text().nullable(),
    previousSecretHash: p.text().nullable(),
    previousSecretExpiresAt: () => time().nullable(),
    jwks: p.json<{ keys: Record<string, unknown>[] }>().nullable(),
    jwksUrl: p.text().nullable(),

    version: p.integer().default(1),
    configKey,
    createdAt: time,
    /** When a person last allowed it or it last got a token, to within an hour. */
    lastUsedAt: () => time().nullable(),
    /** Until when the copy of its metadata document may be used. */
    cachedUntil: () => time().nullable(),
    /** Set while batches remove the grants and consents of one that was deleted. */
    deletedAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['applicationId', 'id'] },
    {
      name: 'oauth_clients_unused',
      expression:
        'create index oauth_clients_unused on oauth_clients (created_at, id) where last_used_at is null',
    },
  ],
});

export type OAuthClient = InferEntity<typeof OAuthClient>;

export interface PersonalScope {
  name: string;
  description: string;
}

/** An API for which clients may ask for tokens. Its URL is their audience. */
export const OAuthResource = defineEntity({
  name: 'OAuthResource',
  tableName: 'oauth_resources',
  properties: {
    id,
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    url: p.text().unique(),
    name: p.text(),
    /** Organization permissions. A token has one only while the person's roles do. */
    permissions: p.json<string[]>(),
    /** Scopes over a person's own data, which anyone may grant. */
    personalScopes: p.json<PersonalScope[]>(),
    allowMetadataDocuments: p.boolean(),
    allowRegistration: p.boolean(),
    version: p.integer().default(1),
    configKey,
    createdAt: time,
    /** Set while batches remove the grants and consents of one that was deleted. */
    deletedAt: () => time().nullable(),
  },
  indexes: [{ properties: ['applicationId', 'id'] }],
});

export type OAuthResource = InferEntity<typeof OAuthResource>;

/** What a person has allowed a third party, for one resource and one organization. */
export const OAuthConsent = defineEntity({
  name: 'OAuthConsent',
  tableName: 'oauth_consents',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    clientId: () => idOf(OAuthClient, 'client_id'),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    resourceId: () => idOf(OAuthResource, 'resource_id').nullable(),
    organizationId: () => idOf(Organization, 'organization_id').nullable(),
    /** Identity scopes, personal scopes and permissions alike. */
    scopes: p.json<string[]>(),
    /** For a client that registered itself: what was allowed with each return host on the screen. */
    scopesByHost: p.json<{ host: string; scopes: string[] }[]>().nullable(),
    createdAt: time,
    updatedAt: time,
  },
  indexes: [
    { properties: ['clientId', 'id'] },
    { properties: ['applicationId'] },
    { properties: ['resourceId'] },
    { properties: ['organizationId', 'clientId'] },
    { properties: ['organizationId', 'id'] },
  ],
  uniques: [
    {
      name: 'oauth_consents_once',
      expression:
        'create unique index oauth_consents_once on oauth_consents (user_id, client_id, resource_id, organization_id) nulls not distinct',
    },
  ],
});

export type OAuthConsent = InferEntity<typeof OAuthConsent>;
