import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { USER_WORDS } from '../search/user-words.ts';
import { Directory } from './directory.ts';

export type UserStatus = 'ACTIVE' | 'DISABLED' | 'DELETED';

/** When each value was last seen at a sign-in that succeeded, in days since 1970. */
export type LastSeen = Record<string, number>;

/**
 * The browsers and countries from which a user usually signs in. They are stored in the user's row,
 * which a sign-in reads anyway.
 */
export interface SignInHabits {
  browsers?: LastSeen;
  countries?: LastSeen;
  /**
   * The languages of the browser in which the account was first used, best first. No later browser
   * replaces them, or an intruder's would choose the language of the notices about them.
   */
  languages?: string[];
  /** The browser and the country of each recent warning, and its time in Unix seconds. */
  warnings?: { about: string; at: number }[];
}

export const User = defineEntity({
  name: 'User',
  tableName: 'users',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    email: p.text(),
    emailVerified: p.boolean().default(false),
    /**
     * True when more than one person may have signed up with this unverified address, so that the
     * stored password may not be its owner's.
     */
    contested: p.boolean().default(false),
    displayName: p.text().nullable(),
    /** The language that the user chose, as a BCP 47 tag. */
    locale: p.text().nullable(),
    metadata: p.json<Record<string, unknown>>(),
    status: p.text().$type<UserStatus>().default('ACTIVE'),
    superadmin: p.boolean().default(false),
    mfaRequired: p.boolean().default(false),
    /** The organization that the sign-up asked for. It is made at the first sign-in. */
    pendingOrganization: p.json<{ name: string; slug: string | null }>().nullable(),

    passwordHash: p.text().nullable(),
    /** When an admin replaced the password. Null once the user has chosen another. */
    passwordAssignedAt: () => time().nullable(),
    /** When an admin key last chose its password or its address, and so could get into it. */
    openedToKeyAt: () => time().nullable(),
    /**
     * The password hash from the latest sign-up with this address, whoever made it. It never signs
     * anyone in. It lets a sign-in with that password get the same answer whether or not the
     * address already had an account.
     */
    signUpHash: p.text().nullable(),
    /** Failed sign-ins since that sign-up whose password did not match `signUpHash`. */
    signUpMisses: p.integer().default(0),
    failedPasswordAttempts: p.integer().default(0),
    lastFailedPasswordAt: () => time().nullable(),
    lockedUntil: () => time().nullable(),
    /** A keyed hash of the IP address that last reset the password, until it first tries one. */
    resetPass: p.text().nullable(),
    /** Raised to invalidate proofs of identity given earlier, such as at a password reset. */
    credentialsVersion: p.integer().default(1),

    /** Goes up with every change of the profile. */
    version: p.integer().default(1),
    createdAt: time,
    signInHabits: p.json<SignInHabits>().nullable(),
    lastSignInAt: () => time().nullable(),

    importedAt: () => time().nullable(),
    /** When an admin created the account. Its credentials then all stem from that admin. */
    provisionedAt: () => time().nullable(),
    /** Their id in the system that they were imported from, or in the operator's own. */
    externalId: p.text().nullable(),
    /** Imported metadata that the user could not edit in that system. */
    adminMetadata: p.json<Record<string, unknown>>().nullable(),
  },
  indexes: [
    { properties: ['directoryId', 'id'] },
    {
      name: 'users_words',
      expression: `create index users_words on users using gin (${USER_WORDS})`,
    },
    {
      name: 'users_at_domain',
      expression: `create index users_at_domain on users (directory_id, split_part(email, '@', 2), id)`,
    },
    {
      name: 'users_superadmins',
      expression: 'create index users_superadmins on users (directory_id) where superadmin',
    },
    {
      name: 'users_not_active',
      expression: `create index users_not_active on users (directory_id, status, id) where status <> 'ACTIVE'`,
    },
  ],
  uniques: [
    { properties: ['directoryId', 'email'] },
    { properties: ['directoryId', 'externalId'], where: 'external_id is not null' },
  ],
});

export type User = InferEntity<typeof User>;
