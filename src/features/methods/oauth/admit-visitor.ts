import { type Call, limitByEmail } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { hookOf } from '../../../core/hooks/question.ts';
import { sendMail } from '../../../core/mail.ts';
import type { ClaimedUser } from '../../../core/sign-in/claim-account.ts';
import { markVerified } from '../../../core/sign-in/claim-account.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import type { RedirectOutcome } from '../../../core/sign-in/sign-in-code.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { checkEmailDomain } from '../../../core/users/email-domains.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { addIdentity, findIdentity } from '../../../core/users/identities.ts';
import { type NewUser, vetNewUser } from '../../../core/users/vet-new-user.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict, hasCode } from '../../../platform/errors/errors.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { sendVerification } from '../../account/verification-link.ts';
import { joinByEmail, lockHolder, requireEmail } from '../redirect-flow/identity-account.ts';
import type { Visitor } from '../redirect-flow/upstream.ts';

interface Admission {
  outcome: RedirectOutcome;
  /** The existing account with this address, if its owner should be notified. */
  taken?: User;
}

function proofFor({ id, credentialsVersion, passwordRemoved }: ClaimedUser): Proof {
  return { userId: id, credentialsVersion, method: 'OAUTH', amr: ['fed'], passwordRemoved };
}

/** Asks the hook about a new identity, whether or not the address that it claims has an account. */
async function vetUnvouched(call: Call, visitor: Visitor): Promise<NewUser | undefined> {
  if (!hookOf(call, 'BEFORE_USER_CREATED')) return undefined;
  if (await findIdentity(call, visitor.identity)) return undefined;

  const email = requireEmail(visitor);
  checkEmailDomain(call.application, email);
  return vetNewUser(call, 'OAUTH', { email, displayName: visitor.name });
}

/** Finds or creates the account of someone whom an OAuth provider has authenticated. */
export async function admitVisitor(
  call: Call,
  visitor: Visitor,
  providerName: string,
): Promise<RedirectOutcome> {
  const vetted = visitor.emailVouched ? undefined : await vetUnvouched(call, visitor);

  async function findAccount(tx: Call): Promise<Admission> {
    const holder = await lockHolder(tx, visitor.identity);
    if (holder) return { outcome: proofFor(await welcomeBack(tx, holder, visitor)) };

    const email = requireEmail(visitor);

    return visitor.emailVouched
      ? { outcome: proofFor(await joinByEmail(tx, 'OAUTH', visitor, providerName)) }
      : signUpUnvouched(tx, visitor, vetted ?? { email, displayName: visitor.name });
  }

  async function admit(): Promise<RedirectOutcome> {
    const { outcome, taken } = await transaction(call, findAccount);

    if (taken && (await mayMail(call, taken.email))) {
      await transaction(call, (tx) => answerTakenAddress(tx, taken, visitor, providerName));
    }
    return outcome;
  }

  return visitor.emailVouched ? admit() : withEvenTiming(call, admit);
}

/**
 * Handles a sign-in with an identity that is already linked. If the provider vouches for the
 * account's address, it is marked verified. The account's other credentials are kept, since the
 * person who linked the identity already controlled the account.
 */
async function welcomeBack(tx: Call, user: User, visitor: Visitor): Promise<User> {
  await addIdentity(tx, user.id, visitor.identity);

  const provesAddress = visitor.emailVouched && visitor.identity.email === user.email;
  return provesAddress && !user.emailVerified ? markVerified(tx, user) : user;
}

/**
 * Handles an address that the provider does not vouch for. It may be anyone's, so it must be
 * verified by mail as in a password sign-up.
 */
async function signUpUnvouched(tx: Call, visitor: Visitor, details: NewUser): Promise<Admission> {
  const { email } = details;
  checkEmailDomain(tx.application, email);

  const { requireVerifiedEmail } = tx.application.policy;
  const { user, created } = await findOrCreateUser(tx, 'OAUTH', details);

  if (created) {
    await addIdentity(tx, user.id, visitor.identity);
    await sendVerification(tx, user, { activates: 'account' });
  } else if (!requireVerifiedEmail) {
    throw conflict('EMAIL_TAKEN', errorTexts.emailTakenLinkInstead());
  }

  const outcome = requireVerifiedEmail ? { unverifiedEmail: email } : proofFor(user);
  return created ? { outcome } : { outcome, taken: user };
}

/**
 * Returns false if the rate limit on mail to this address is used up. It does not throw, since an
 * error would reveal that the account exists.
 */
function mayMail(call: Call, email: string): Promise<boolean> {
  return limitByEmail(call, 'signUpPerEmail', email).then(
    () => true,
    (error: unknown) => {
      if (hasCode(error, 'RATE_LIMITED')) return false;
      throw error;
    },
  );
}

/** Mails the owner of an address that is already taken. The visitor is told nothing. */
async function answerTakenAddress(
  tx: Call,
  taken: User,
  { identity, name }: Visitor,
  providerName: string,
): Promise<void> {
  const user = await lockUser(tx, taken.id);
  if (user.email !== taken.email) return;

  await recordEvent(tx, { type: 'user.sign_up_repeated', userId: user.id });

  if (!user.emailVerified && user.status === 'ACTIVE') {
    await tx.db.em.nativeUpdate(User, user.id, { contested: true });
    await sendVerification(tx, user, { activates: 'identity', identity, displayName: name });
    return;
  }

  await sendMail(tx, user, 'accountExists', {
    provider: providerName,
    isDisabled: user.status !== 'ACTIVE',
  });
}
