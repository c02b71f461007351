import type { Call } from '../../../core/call/call.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import { Enrollment, type EnrollmentStatus } from '../../../db/entities/enrollment.ts';
import { findPage, type Page, type PageRequest, toPage } from '../../../db/queries/page.ts';
import { callInApplication } from './call-in-application.ts';

export interface EnrollmentFilter extends PageRequest {
  applicationId?: string | null;
  status?: EnrollmentStatus | null;
  email?: string | null;
}

export async function listEnrollments(
  admin: Call,
  { applicationId, status, email, ...request }: EnrollmentFilter,
): Promise<Page<Enrollment>> {
  const call = await callInApplication(admin, applicationId);
  const user = email == null ? undefined : await findUserByEmail(call, parseEmail({ email }));
  if (user === null) return toPage([], {});

  const where = {
    applicationId: call.application.id,
    ...(status && { status }),
    ...(user && { userId: user.id }),
  };
  return findPage(request, (after, options) =>
    call.db.em.find(Enrollment, { ...where, ...after }, options),
  );
}
