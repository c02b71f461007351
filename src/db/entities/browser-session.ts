import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { User } from './user.ts';

/**
 * The proof that someone showed on the hosted pages, kept for the other applications of their
 * directory. It gives access to nothing by itself: every use of it goes through `signIn`.
 */
export const BrowserSession = defineEntity({
  name: 'BrowserSession',
  tableName: 'browser_sessions',
  properties: {
    id,
    userId: () => idOf(User, 'user_id'),
    tokenHash: p.text().unique(),
    /** The browser session is void once the user's differs. */
    credentialsVersion: p.integer().default(1),

    method: p.text(),
    /** Of the provider, if the method is OAUTH. */
    identitySpace: p.text().nullable(),
    amr: p.array(),
    mfa: p.boolean(),
    /** The SSO connection that authenticated the user. */
    connectionId: p.uuid().nullable(),
    /** When the user last authenticated, at a sign-in or a step-up. */
    authTime: time,
    rememberMe: p.boolean(),

    /** The applications' lifetimes count from this. */
    signedInAt: time,
    expiresAt: time,
    closedAt: () => time().nullable(),
  },
  indexes: [{ properties: ['userId'] }, { properties: ['expiresAt'] }],
});

export type BrowserSession = InferEntity<typeof BrowserSession>;
