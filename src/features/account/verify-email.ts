import { requireMethod } from '../../core/applications/application.ts';
import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail, limitByIp } from '../../core/call/call.ts';
import { readChallenge } from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { sendMail } from '../../core/mail.ts';
import { claimAccount, markVerified } from '../../core/sign-in/claim-account.ts';
import { findUserByEmail, lockUser } from '../../core/users/find-user.ts';
import { addIdentity } from '../../core/users/identities.ts';
import { hashInTurn } from '../../core/users/passwords/hash-in-turn.ts';
import { checkPasswordRules } from '../../core/users/passwords/password-rules.ts';
import { parseEmail } from '../../core/users/profile-input.ts';
import { grantResetPass } from '../../core/users/reset-pass.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { badInput, invalidToken } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { withEvenTiming } from '../../platform/passwords/even-timing.ts';
import { sendResetLink } from './reset-password.ts';
import { setPassword } from './set-password.ts';
import { type Activation, sendVerification, verificationLink } from './verification-link.ts';

type Outcome = 'VERIFIED' | 'ALREADY_VERIFIED' | 'PASSWORD_SET' | 'PASSWORD_LINK_SENT';

/** Only a link that activates no credentials takes a password. No other may replace one. */
async function hashChosenPassword(
  call: Call,
  { email, activation }: { email: string; activation: Activation },
  password: string,
): Promise<string> {
  if (activation.activates !== 'nothing') {
    throw badInput(
      'newPassword',
      untranslated('Must be left out, because this link needs no new password.'),
    );
  }
  requireMethod(call.application, 'PASSWORD');
  await checkPasswordRules(call, 'newPassword', password, email, email);
  return hashInTurn(call, password);
}

/** Verifies the address of a locked user, with the credentials that the link stands for. */
async function activate(
  tx: Call,
  user: User,
  activation: Activation,
  chosenHash: string | null,
): Promise<Outcome> {
  if (user.emailVerified) return 'ALREADY_VERIFIED';

  if (activation.activates === 'account') {
    const verified = await markVerified(tx, user);
    if (user.contested) await sendMail(tx, verified, 'laterSignUpIgnored', {});
    return 'VERIFIED';
  }

  const claimed = await claimAccount(tx, user, {
    settlesPassword: activation.activates !== 'identity',
  });
  if (activation.activates === 'identity') {
    const profile = { displayName: activation.displayName, locale: null, metadata: {} };
    await tx.db.em.nativeUpdate(User, user.id, profile);
    await addIdentity(tx, user.id, activation.identity);
    return 'VERIFIED';
  }

  if (activation.activates === 'signUp') {
    const { vetted, ...signUp } = activation.signUp;
    const added = vetted?.adminMetadata;
    const byHook = added && { adminMetadata: { ...user.adminMetadata, ...added } };
    await tx.db.em.nativeUpdate(User, user.id, { ...signUp, ...byHook });
    return 'VERIFIED';
  }

  if (chosenHash === null) {
    await sendResetLink(tx, claimed, { noneActivated: true });
    return 'PASSWORD_LINK_SENT';
  }

  if (user.status !== 'ACTIVE') throw invalidToken();
  await setPassword(tx, claimed, chosenHash, 'reset');
  await grantResetPass(tx, user.id);
  return 'PASSWORD_SET';
}

/**
 * Opens no session. Using the link again after the address is verified succeeds and does nothing.
 */
export async function verifyEmail(
  call: Call,
  token: string,
  newPassword?: string | null,
): Promise<{ email: string; outcome: Outcome }> {
  await limitByToken(call, 'useToken', token, verificationLink);
  const { userId, data } = await readChallenge(call, verificationLink, token);
  const chosenHash = newPassword == null ? null : await hashChosenPassword(call, data, newPassword);

  return transaction(call, async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.email !== data.email) throw invalidToken();

    return { email: user.email, outcome: await activate(tx, user, data.activation, chosenHash) };
  });
}

export async function resendVerification(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  await limitByIp(call, 'verification');
  await limitByEmail(call, 'verificationBurst', email);
  await limitByEmail(call, 'verificationPerEmail', email);

  await withEvenTiming(call, async () => {
    const known = await findUserByEmail(call, email);
    if (!known) return;

    await transaction(call, async (tx) => {
      const user = await lockUser(tx, known.id);
      if (user.emailVerified || user.status !== 'ACTIVE') return;

      await sendVerification(tx, user, { activates: user.contested ? 'nothing' : 'account' });
      await recordEvent(tx, { type: 'user.verification_requested', userId: user.id });
    });
  });
}
