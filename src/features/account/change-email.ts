import { UniqueConstraintViolationException } from '@mikro-orm/core';
import { z } from 'zod';
import { findDomainOfUser } from '../../core/access/proven-domain.ts';
import { methodsThat } from '../../core/applications/sign-in-methods.ts';
import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail, signedInUser } from '../../core/call/call.ts';
import {
  type ChallengeKind,
  issueChallenge,
  readChallenge,
  spendAndRemember,
} from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { linkTo, sendMail } from '../../core/mail.ts';
import { atNewAddress } from '../../core/messages/recipient.ts';
import {
  closeBrowserSessionsOf,
  spareBrowserSessions,
} from '../../core/sessions/end/close-browser-sessions.ts';
import { keepDomainSessionsEnded } from '../../core/sessions/end/domain-sessions.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';
import { discardWaitingSignUp } from '../../core/users/discard-sign-up.ts';
import { checkEmailDomain } from '../../core/users/email-domains.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { invalidateProofs } from '../../core/users/invalidate-proofs.ts';
import { parseEmail } from '../../core/users/profile-input.ts';
import { transaction } from '../../db/database.ts';
import { ChallengeRow } from '../../db/entities/challenge.ts';
import { User } from '../../db/entities/user.ts';
import { HOUR } from '../../platform/clock.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, conflict, forbidden, invalidToken } from '../../platform/errors/errors.ts';
import { lockOwnAccount } from './lock-own-account.ts';

export const emailChangeLink: ChallengeKind<{ email: string }> = {
  purpose: 'change-email',
  noun: 'link',
  seconds: HOUR,
  scope: 'directory',
  data: z.object({ email: z.string() }),
};

/**
 * Refuses the change if the user's domain requires SSO. With another address, the user would keep
 * their membership and could sign in without the organization's provider.
 */
async function checkMayLeaveAddress(tx: Call, user: User): Promise<void> {
  if (!(await findDomainOfUser(tx, user))?.required) return;
  throw forbidden('SSO_REQUIRED', errorTexts.emailFixedBySso());
}

/**
 * Mails a confirmation link to the new address. The response is the same whether or not that
 * address is taken, so only someone who can read its mail finds out.
 */
export async function requestEmailChange(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  const caller = signedInUser(call).user;
  if (email === caller.email) throw badInput('email', errorTexts.emailUnchanged());
  checkEmailDomain(call.application, email);
  await call.rateLimits.spend('emailChange', caller.id);
  await limitByEmail(call, 'verificationPerEmail', email);

  await transaction(call, async (tx) => {
    const user = await lockOwnAccount(tx);
    await checkMayLeaveAddress(tx, user);

    await tx.db.em.nativeDelete(ChallengeRow, {
      userId: user.id,
      purpose: emailChangeLink.purpose,
    });
    const token = await issueChallenge(tx, emailChangeLink, user.id, { email });
    await recordEvent(tx, { type: 'user.email_change_requested', userId: user.id });

    await sendMail(tx, atNewAddress(user, email), 'confirmEmailChange', {
      link: linkTo(tx, 'confirmEmailChange', token),
      seconds: emailChangeLink.seconds,
      oldEmail: user.email,
    });
    await sendMail(tx, user, 'emailChangeRequested', { newEmail: email });
  });
}

/** Changes a locked user's address, marks it verified, and notifies the old address. */
export async function moveToAddress(tx: Call, user: User, email: string): Promise<void> {
  await discardWaitingSignUp(tx, email);
  const changes = {
    email,
    emailVerified: true,
    contested: false,
    signUpHash: null,
    version: user.version + 1,
  };
  await tx.db.em.nativeUpdate(User, user.id, changes).catch((error: unknown) => {
    if (!(error instanceof UniqueConstraintViolationException)) throw error;
    throw conflict('EMAIL_TAKEN', errorTexts.newEmailTaken());
  });

  // SSO sessions are revoked if the new address does not belong to the same connection. All other
  // sessions are revoked if the new address requires SSO.
  const [before, after] = [
    await findDomainOfUser(tx, user),
    await findDomainOfUser(tx, { ...user, email }),
  ];
  await keepDomainSessionsEnded(tx, user);
  if (before?.connectionId !== after?.connectionId) {
    await endSessions(tx, { userId: user.id, method: 'SSO' }, 'sso_removed');
  }
  if (after?.required) {
    await endSessions(tx, { userId: user.id, exceptMethod: 'SSO' }, 'sso_required');
  }

  // Links that went to the old address stop working.
  await invalidateProofs(tx, user);
  await sendMail(tx, user, 'emailChanged', { newEmail: email });
}

export async function confirmEmailChange(call: Call, token: string): Promise<void> {
  await limitByToken(call, 'useToken', token, emailChangeLink);
  const { userId, data } = await readChallenge(call, emailChangeLink, token);

  await transaction(call, async (tx) => {
    const user = await lockUser(tx, userId);
    await spendAndRemember(tx, emailChangeLink, token, async () => {
      if (user.status !== 'ACTIVE') throw invalidToken();

      checkEmailDomain(tx.application, data.email);
      await checkMayLeaveAddress(tx, user);
      await moveToAddress(tx, user, data.email);

      // Whoever reads the old mailbox may have signed in with it.
      for (const method of methodsThat('provesOnlyMailbox')) {
        await closeBrowserSessionsOf(tx, user.id, { method }, 'email_changed');
      }
      await spareBrowserSessions(tx, user);
    });
    await recordEvent(tx, { type: 'user.email_changed', userId: user.id, actorUserId: user.id });
  });
}
