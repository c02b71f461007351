import type { Enrollment } from '../../../db/entities/enrollment.ts';
import type { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { issueChallenge } from '../../challenges.ts';
import { findEnrollment, setEnrollment } from '../../enrollments/enrollments.ts';
import { findSpentInviteCodeId } from '../../enrollments/invite-codes.ts';
import { recordEvent } from '../../events/record-event.ts';
import { checkEmailDomain } from '../../users/email-domains.ts';
import { enrollmentTicket } from '../enrollment-ticket.ts';
import type { Step } from '../step.ts';

/** The reason that a user may be enrolled at once, or undefined if they need approval or a code. */
async function findGrounds(tx: Call, user: User): Promise<Record<string, string> | undefined> {
  if (tx.application.policy.signUpMode === 'OPEN') return { by: 'open' };
  if (user.superadmin) return { by: 'superadmin' };

  const inviteCodeId = await findSpentInviteCodeId(tx, user);
  return inviteCodeId ? { by: 'invite_code', inviteCodeId } : undefined;
}

async function requestApproval(tx: Call, user: User): Promise<Enrollment> {
  await recordEvent(tx, { type: 'enrollment.requested', userId: user.id, actorUserId: user.id });
  return setEnrollment(tx, user, null, 'PENDING');
}

/**
 * Passes a user who is enrolled in the application, and enrolls one who may join now. A suspended
 * or rejected user is refused. Anyone else must enter an invite code or wait for approval.
 */
export const requireEnrollment: Step = async (tx, { user, proof, survey }) => {
  if (!survey.enrollment) return undefined;

  const enrollment = await findEnrollment(tx, user.id);

  if (enrollment?.status === 'ACTIVE') return undefined;
  if (enrollment?.status === 'SUSPENDED') {
    throw forbidden('ENROLLMENT_SUSPENDED', errorTexts.accessSuspended());
  }
  if (enrollment?.status === 'REJECTED') {
    throw forbidden('ENROLLMENT_REJECTED', errorTexts.accessDeclined());
  }

  // An account of the directory that comes to this application for the first time signs up for it.
  if (!user.superadmin) checkEmailDomain(tx.application, user.email);

  const data = await findGrounds(tx, user);
  if (data) {
    await recordEvent(tx, {
      type: 'enrollment.joined',
      userId: user.id,
      actorUserId: user.id,
      data,
    });
    await setEnrollment(tx, user, enrollment, 'ACTIVE');
    return undefined;
  }

  const ticket = await issueChallenge(tx, enrollmentTicket, user.id, proof);
  if (!enrollment && tx.application.policy.signUpMode === 'INVITE_CODE') {
    return { __typename: 'InviteCodeRequired', ticket };
  }

  const { createdAt } = enrollment ?? (await requestApproval(tx, user));
  return {
    __typename: 'ApprovalPending',
    requestedAt: createdAt,
    ticket,
    passwordRemoved: proof.passwordRemoved ?? false,
  };
};
