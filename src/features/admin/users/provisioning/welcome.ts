import { findDomainOfUser } from '../../../../core/access/proven-domain.ts';
import type { Call } from '../../../../core/call/call.ts';
import { issueChallenge } from '../../../../core/challenges.ts';
import { linkTo, sendMail } from '../../../../core/mail.ts';
import type { User } from '../../../../db/entities/user.ts';
import { DAY } from '../../../../platform/clock.ts';
import { resetLink } from '../../../account/reset-password.ts';
import { verificationLink } from '../../../account/verification-link.ts';

/** Nobody is waiting for a welcome mail, so its link lasts longer than one that was asked for. */
const seconds = 7 * DAY;

async function signsInByPassword(tx: Call, user: User): Promise<boolean> {
  if (!tx.application.policy.methods.includes('PASSWORD')) return false;
  return !(await findDomainOfUser(tx, user))?.required;
}

/** Mails a new user whatever they still need in order to sign in. */
export async function sendWelcome(tx: Call, user: User): Promise<void> {
  const { id, email, emailVerified, passwordHash } = user;

  // Every method but a password proves the address by itself.
  if ((passwordHash && emailVerified) || !(await signsInByPassword(tx, user))) {
    return sendMail(tx, user, 'welcome', {});
  }

  if (passwordHash) {
    const data = { email, activation: { activates: 'account' } } as const;
    const token = await issueChallenge(tx, { ...verificationLink, seconds }, id, data);
    const link = linkTo(tx, 'verifyEmail', token);
    return sendMail(tx, user, 'welcomeToVerify', { link, seconds });
  }

  const token = await issueChallenge(tx, { ...resetLink, seconds }, id, { email });
  const link = linkTo(tx, 'resetPassword', token);
  return sendMail(tx, user, 'welcomeToSetPassword', { link, seconds });
}
