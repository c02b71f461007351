import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { BrowserSession } from './browser-session.ts';
import { type ClientSource, OAuthClient, OAuthResource } from './oauth.ts';
import { User } from './user.ts';

/** What the tokens of a grant may hold. */
export interface GrantedAccess {
  audience: string;
  /** The identity scopes and the personal scopes. */
  scopes: string[];
  /** A token has each of these only while the user's roles do. */
  permissions: string[];
}

const indexWhereSet = (name: string, column: string) => ({
  name,
  expression: `create index ${name} on sessions (${column}, id) where ${column} is not null`,
});

/** One family of refresh tokens, for one user and one application. With a client, it is a grant. */
export const Session = defineEntity({
  name: 'Session',
  tableName: 'sessions',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    organizationId: p.uuid().nullable(),
    deviceId: p.uuid().nullable(),
    browserSessionId: () =>
      idOf(BrowserSession, 'browser_session_id').nullable().deleteRule('set null'),
    /**
     * True if it came of a sign-in on Postern's own pages, and no application has held its refresh
     * token. Only such a session can become a browser session.
     */
    keepable: p.boolean().default(false),

    clientId: () => idOf(OAuthClient, 'client_id').nullable(),
    /** A copy of the client's, so that the filter in every read of a session needs no join. */
    clientSource: p.text().$type<ClientSource>().nullable(),
    resourceId: () => idOf(OAuthResource, 'resource_id').nullable(),
    access: p.json<GrantedAccess>().nullable(),

    method: p.text(),
    /** Of the provider, if the method is OAUTH. */
    identitySpace: p.text().nullable(),
    amr: p.array(),
    mfa: p.boolean(),
    authTime: time,
    rememberMe: p.boolean(),

    /** The hash of the random part that every refresh token of the family shares. */
    familyHash: p.text(),
    /** How many times the refresh token has been rotated. */
    generation: p.integer().default(0),
    /** The hash of the Idempotency-Key that came with the last rotation, or the mark of its offer. */
    rotationKeyHash: p.text().nullable(),

    ip: p.text().nullable(),
    userAgent: p.text().nullable(),
    createdAt: time,
    /**
     * By the database's clock, so that a bulk change can tell the sessions before it from those
     * after it, whichever replica opened them. Null for a session that is older than the column.
     */
    insertedAt: () => time().nullable().defaultRaw('clock_timestamp()'),
    /** The time of the sign-in, or of the last rotation of the refresh token. */
    lastUsedAt: time,
    /** Each rotation extends this, but never past `absoluteExpiresAt`. */
    expiresAt: time,
    absoluteExpiresAt: time,
    revokedAt: () => time().nullable(),
  },
  // No column that a rotation writes is indexed, so PostgreSQL updates the row in place.
  indexes: [
    { properties: ['userId', 'id'] },
    { properties: ['applicationId', 'id'] },
    { properties: ['absoluteExpiresAt'] },
    indexWhereSet('sessions_in_organization', 'organization_id'),
    indexWhereSet('sessions_of_browser', 'browser_session_id'),
    indexWhereSet('sessions_of_client', 'client_id'),
    indexWhereSet('sessions_of_resource', 'resource_id'),
  ],
});

export type Session = InferEntity<typeof Session>;
