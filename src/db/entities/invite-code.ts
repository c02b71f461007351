import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { User } from './user.ts';

/** A code that lets people into one application. */
export const InviteCode = defineEntity({
  name: 'InviteCode',
  tableName: 'invite_codes',
  properties: {
    id,
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    codeHash: p.text().unique(),
    label: p.text().nullable(),
    /** The only address that may use it. */
    email: p.text().nullable(),
    maxUses: p.integer(),
    uses: p.integer().default(0),
    createdAt: time,
    expiresAt: time,
    revokedAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['applicationId', 'id'] },
    { properties: ['email'] },
    { properties: ['expiresAt'] },
  ],
});

export type InviteCode = InferEntity<typeof InviteCode>;

/** One use of a code. The user is enrolled in the application at their next sign-in. */
export const InviteCodeUse = defineEntity({
  name: 'InviteCodeUse',
  tableName: 'invite_code_uses',
  properties: {
    id,
    inviteCodeId: () => idOf(InviteCode, 'invite_code_id'),
    userId: () => idOf(User, 'user_id'),
    /**
     * A hash of the address that used the code. The use does not count for the account once that
     * has another address.
     */
    emailHash: p.text(),
    createdAt: time,
  },
  uniques: [{ properties: ['userId', 'inviteCodeId', 'emailHash'] }],
  indexes: [{ properties: ['inviteCodeId'] }],
});
