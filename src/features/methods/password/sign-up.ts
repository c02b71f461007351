import { z } from 'zod';
import { type NewOrganization, newOrganization } from '../../../core/access/organization-input.ts';
import { requireMethod } from '../../../core/applications/application.ts';
import { type Call, limitByEmail, limitByIp } from '../../../core/call/call.ts';
import { checkSignUp } from '../../../core/enrollments/check-sign-up.ts';
import { spendInviteCode } from '../../../core/enrollments/invite-codes.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { checkEmailDomain } from '../../../core/users/email-domains.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { hashInTurn } from '../../../core/users/passwords/hash-in-turn.ts';
import { checkPasswordRules } from '../../../core/users/passwords/password-rules.ts';
import { displayName, locale, metadata } from '../../../core/users/profile-input.ts';
import { vetNewUser } from '../../../core/users/vet-new-user.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { sendVerification } from '../../account/verification-link.ts';
import { checkSlugIsFree } from '../../organizations/check-slug.ts';
import { requireCreationAllowed } from '../../organizations/create-organization.ts';

const signUpInput = z.object({
  email: emailAddress,
  password: z.string(),
  displayName: displayName.default(null),
  locale: locale.default(null),
  metadata: metadata.nullish(),
  organization: newOrganization.nullable().default(null),
  inviteCode: z.string().nullable().default(null),
  rememberMe: z.boolean().nullish(),
});

interface SignUp {
  email: string;
  passwordHash: string;
  displayName: string | null;
  locale: string | null;
  metadata: Record<string, unknown>;
  pendingOrganization: NewOrganization | null;
}

/** Mails the owner of an address that already has an account. The caller is told nothing. */
async function answerRepeatedSignUp(tx: Call, user: User, signUp: SignUp): Promise<void> {
  await recordEvent(tx, { type: 'user.sign_up_repeated', userId: user.id });

  // An account that an admin imported or created may be unverified, but no sign-up replaces it.
  if (user.emailVerified || user.importedAt || user.provisionedAt || user.status !== 'ACTIVE') {
    await sendMail(tx, user, 'accountExists', { isDisabled: user.status !== 'ACTIVE' });
  } else if (user.passwordHash === signUp.passwordHash) {
    await sendVerification(tx, user, { activates: 'account' });
  } else {
    await tx.db.em.nativeUpdate(User, user.id, { contested: true });
    await sendVerification(tx, user, { activates: 'signUp', signUp });
  }
}

async function signUpAndAwaitVerification(
  tx: Call,
  signUp: SignUp,
  inviteCode: string | null,
): Promise<SignInResult> {
  const { user, created } = await findOrCreateUser(tx, 'PASSWORD', signUp);

  // A use is spent even if the address has an account. Otherwise the number of uses left would
  // reveal that it does.
  if (inviteCode !== null) await spendInviteCode(tx, inviteCode, user);

  await tx.db.em.nativeUpdate(User, user.id, { signUpHash: signUp.passwordHash, signUpMisses: 0 });
  if (created) await sendVerification(tx, user, { activates: 'account' });
  else await answerRepeatedSignUp(tx, user, signUp);

  return { __typename: 'EmailVerificationRequired', email: signUp.email };
}

async function signUpAndSignIn(
  tx: Call,
  signUp: SignUp,
  inviteCode: string | null,
  rememberMe: boolean,
): Promise<SignInResult> {
  const { user, created } = await findOrCreateUser(tx, 'PASSWORD', signUp);
  if (!created) throw conflict('EMAIL_TAKEN', errorTexts.emailTaken());
  if (inviteCode !== null) await spendInviteCode(tx, inviteCode, user);

  await sendVerification(tx, user, { activates: 'account' });
  return signIn(tx, {
    userId: user.id,
    credentialsVersion: user.credentialsVersion,
    method: 'PASSWORD',
    amr: ['pwd'],
    rememberMe,
  });
}

export async function signUp(
  call: Call,
  input: Partial<Record<keyof z.input<typeof signUpInput>, unknown>>,
): Promise<SignInResult> {
  const { email, password, inviteCode, organization, rememberMe, ...profile } = parseInput(
    signUpInput,
    input,
  );
  requireMethod(call.application, 'PASSWORD');
  if (organization) requireCreationAllowed(call);
  checkEmailDomain(call.application, email);
  await checkPasswordRules(call, 'password', password, email);
  await limitByIp(call, 'signUp');
  await limitByIp(call, 'signUpPerDay');
  await limitByEmail(call, 'signUpPerEmail', email);
  await checkSignUp(call, inviteCode);
  await checkSlugIsFree(call, organization);

  // Reuses the salt of the account's hash. A form that is sent twice then produces the same hash,
  // and a sign-in can check both passwords by hashing once.
  const known = await findUserByEmail(call, email);
  const passwordHash = await hashInTurn(call, password, known?.passwordHash);
  const details = await vetNewUser(call, 'PASSWORD', {
    ...profile,
    email,
    passwordHash,
    metadata: profile.metadata ?? {},
    pendingOrganization: organization,
  });

  return call.application.policy.requireVerifiedEmail
    ? withEvenTiming(call, () =>
        transaction(call, (tx) => signUpAndAwaitVerification(tx, details, inviteCode)),
      )
    : transaction(call, (tx) => signUpAndSignIn(tx, details, inviteCode, rememberMe ?? false));
}
