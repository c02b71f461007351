import { type Call, limitByEmail } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { markVerified } from '../../../core/sign-in/claim-account.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import type { Shown } from '../../../core/sign-in/sign-in-code.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { addIdentity } from '../../../core/users/identities.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { conflict, PosternError } from '../../../platform/errors/errors.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { sendVerification } from '../../account/verification-link.ts';
import { joinByEmail, lockHolder, requireEmail } from '../redirect-flow/identity-account.ts';
import type { Visitor } from '../redirect-flow/upstream.ts';

interface Admission {
  shown: Shown;
  /** The account that already has the address, when its owner is to be told. */
  taken?: User;
}

function proofFor({ id, credentialsVersion }: User): Proof {
  return { userId: id, credentialsVersion, method: 'OAUTH', amr: ['fed'] };
}

/** Finds or makes the account of someone whom an OAuth provider has proven. */
export function admitVisitor(call: Call, visitor: Visitor, providerName: string): Promise<Shown> {
  async function findAccount(tx: Call): Promise<Admission> {
    const holder = await lockHolder(tx, visitor.identity);
    if (holder) return { shown: proofFor(await welcomeBack(tx, holder, visitor)) };

    const email = requireEmail(visitor);

    return visitor.emailVouched
      ? { shown: proofFor(await joinByEmail(tx, 'OAUTH', visitor, providerName)) }
      : signUpUnvouched(tx, visitor, email);
  }

  async function admit(): Promise<Shown> {
    const { shown, taken } = await transaction(call, findAccount);

    if (taken && (await mayMail(call, taken.email))) {
      await transaction(call, (tx) => answerTakenAddress(tx, taken, visitor, providerName));
    }
    return shown;
  }

  return visitor.emailVouched ? admit() : withEvenTiming(call, admit);
}

/** Whoever linked this identity holds the account, so its word for the address ousts nobody. */
async function welcomeBack(tx: Call, user: User, visitor: Visitor): Promise<User> {
  await addIdentity(tx, user.id, visitor.identity);

  const provesAddress = visitor.emailVouched && visitor.identity.email === user.email;
  return provesAddress && !user.emailVerified ? markVerified(tx, user) : user;
}

/** An address that nobody vouches for is only typed, so this is a sign-up like any other. */
async function signUpUnvouched(tx: Call, visitor: Visitor, email: string): Promise<Admission> {
  const { requireVerifiedEmail } = tx.application.policy;
  const { user, created } = await findOrCreateUser(tx, 'OAUTH', {
    email,
    displayName: visitor.name,
  });

  if (created) {
    await addIdentity(tx, user.id, visitor.identity);
    await sendVerification(tx, user, { activates: 'account' });
  } else if (!requireVerifiedEmail) {
    throw conflict('EMAIL_TAKEN', 'This address already has an account. Sign in to it, then link.');
  }

  const shown = requireVerifiedEmail ? { unverifiedEmail: email } : proofFor(user);
  return created ? { shown } : { shown, taken: user };
}

/** A spent budget only holds the mail back. An error would tell that the account exists. */
function mayMail(call: Call, email: string): Promise<boolean> {
  return limitByEmail(call, 'signUpPerEmail', email).then(
    () => true,
    (error: unknown) => {
      if (error instanceof PosternError && error.code === 'RATE_LIMITED') return false;
      throw error;
    },
  );
}

/** The visitor learns nothing. The owner of the address hears of it by mail. */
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

  await sendMail(tx, user, {
    subject: 'You already have an account',
    paragraphs: [
      `Someone tried to sign in to ${tx.application.name} through ${providerName} with this address, which already has an account. Nothing was changed.`,
      `If that was you, sign in the way you did before, and then link ${providerName} to your account.`,
    ],
  });
}
