import { defineEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { User } from './user.ts';

/** A one-time token: a mailed link, a ticket or a sign-in code. */
export const ChallengeRow = defineEntity({
  name: 'Challenge',
  tableName: 'challenges',
  properties: {
    id,
    purpose: p.text(),
    tokenHash: p.text().unique(),
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    userId: () => idOf(User, 'user_id').nullable(),
    encryptedData: p.text(),
    createdAt: time,
    expiresAt: time,
    spentAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['applicationId'] },
    { properties: ['userId', 'purpose'] },
    { properties: ['expiresAt'] },
    // The clean-up deletes these sooner than the others.
    {
      name: 'challenges_of_authorizations',
      expression: `create index challenges_of_authorizations on challenges (expires_at)
        where purpose in ('authorization-request', 'pushed-request', 'authorization-response')`,
    },
  ],
});
