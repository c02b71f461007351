import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';
import { User } from './user.ts';

export type EnrollmentStatus = 'ACTIVE' | 'PENDING' | 'REJECTED' | 'SUSPENDED';

/** One user's status in one application of their directory. */
export const Enrollment = defineEntity({
  name: 'Enrollment',
  tableName: 'enrollments',
  properties: {
    id,
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    userId: () => idOf(User, 'user_id'),
    status: p.text().$type<EnrollmentStatus>(),
    createdAt: time,
  },
  uniques: [{ properties: ['userId', 'applicationId'] }],
  indexes: [
    { properties: ['applicationId', 'id'] },
    { properties: ['applicationId', 'status', 'id'] },
  ],
});

export type Enrollment = InferEntity<typeof Enrollment>;
