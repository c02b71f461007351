import { z } from 'zod';
import { checkMayAdminister } from '../../../core/access/staff.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { findEnrollment, setEnrollment } from '../../../core/enrollments/enrollments.ts';
import type { EventType } from '../../../core/events/event-types.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import type { MailName } from '../../../core/messages/mail-kinds.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { Enrollment, EnrollmentStatus } from '../../../db/entities/enrollment.ts';
import { conflict, notFound } from '../../../platform/errors/errors.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { callInApplication } from './call-in-application.ts';

interface Decision {
  /** The statuses that the decision applies to. Undefined means that the user is not enrolled. */
  from: (EnrollmentStatus | undefined)[];
  to: EnrollmentStatus;
  event: EventType;
  mail: Extract<MailName, `enrollment${string}`>;
}

const decisions = {
  approve: {
    from: [undefined, 'PENDING', 'REJECTED'],
    to: 'ACTIVE',
    event: 'enrollment.approved',
    mail: 'enrollmentApproved',
  },
  reject: {
    from: ['PENDING'],
    to: 'REJECTED',
    event: 'enrollment.rejected',
    mail: 'enrollmentRejected',
  },
  suspend: {
    from: [undefined, 'ACTIVE'],
    to: 'SUSPENDED',
    event: 'enrollment.suspended',
    mail: 'enrollmentSuspended',
  },
  reinstate: {
    from: ['SUSPENDED'],
    to: 'ACTIVE',
    event: 'enrollment.reinstated',
    mail: 'enrollmentReinstated',
  },
} satisfies Record<string, Decision>;

export type DecisionName = keyof typeof decisions;

export interface DecisionInput {
  applicationId?: string | null;
  userId: string;
  message?: string | null;
}

const messageInput = z.object({ message: lineOfText(1000).nullish() });

/**
 * Changes a user's status in one application. A sign-in takes the same lock on the user, so either
 * it sees the suspension or the suspension revokes its session. Repeating a decision does nothing.
 */
export function decideEnrollment(
  call: Call,
  name: DecisionName,
  { applicationId, userId, ...input }: DecisionInput,
): Promise<Enrollment> {
  const decision: Decision = decisions[name];
  const { message } = parseInput(messageInput, input);
  if (name === 'suspend' && signedInAs(call.actor)?.user.id === userId) {
    throw conflict('OWN_ACCOUNT', 'You cannot suspend yourself.');
  }

  return transaction(call, async (outer) => {
    const tx = await callInApplication(outer, applicationId);
    const user = await lockUser(tx, userId);
    if (user.status === 'DELETED') throw notFound('user');
    checkMayAdminister(tx, user);

    const before = await findEnrollment(tx, userId);
    if (before?.status === decision.to) return before;
    if (!decision.from.includes(before?.status)) {
      const current = before?.status.toLowerCase() ?? 'not enrolled';
      throw conflict('ENROLLMENT_STATUS', `Cannot ${name} a user who is ${current}.`);
    }

    const enrollment = await setEnrollment(tx, user, before, decision.to);
    await recordEvent(tx, { type: decision.event, userId });
    if (name === 'suspend') {
      await endSessions(tx, { userId, applicationId: tx.application.id }, 'enrollment_suspended');
    }

    // A user who has never used the application is not mailed about being suspended from it.
    if (before || decision.to === 'ACTIVE') {
      await sendMail(tx, user, decision.mail, { message: message ?? null });
    }
    return enrollment;
  });
}
