import { Enrollment, type EnrollmentStatus } from '../../db/entities/enrollment.ts';
import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import type { Call } from '../call/call.ts';
import { lockUserLimit } from './user-limit.ts';

export function findEnrollment(call: Call, userId: string): Promise<Enrollment | null> {
  return call.db.em.findOne(Enrollment, { userId, applicationId: call.application.id });
}

/**
 * Sets a locked user's enrollment status in the call's application. A superadmin is exempt from the
 * user limit, so that a full application can still be managed.
 */
export async function setEnrollment(
  tx: Call,
  user: User,
  before: Enrollment | null,
  status: EnrollmentStatus,
): Promise<Enrollment> {
  if (status === 'ACTIVE' && !user.superadmin) await lockUserLimit(tx);

  if (before) {
    await tx.db.em.nativeUpdate(Enrollment, before.id, { status });
    return { ...before, status };
  }

  const enrollment = {
    id: newId(),
    applicationId: tx.application.id,
    userId: user.id,
    status,
    createdAt: tx.clock.now(),
  };
  await tx.db.em.insert(Enrollment, enrollment);
  return enrollment;
}
