import { z } from 'zod';
import { newOrganization } from '../../core/access/organization-input.ts';
import type { Call } from '../../core/call/call.ts';
import { type ChallengeKind, issueChallenge } from '../../core/challenges.ts';
import { linkTo, sendMail } from '../../core/mail.ts';
import type { VerificationWarnings } from '../../core/messages/kinds/sign-up.ts';
import { newIdentity } from '../../core/users/identities.ts';
import { VERIFY_EMAIL_PURPOSE } from '../../core/users/invalidate-proofs.ts';
import { Identity } from '../../db/entities/identity.ts';
import type { User } from '../../db/entities/user.ts';
import { DAY } from '../../platform/clock.ts';

/**
 * What opening a verification link activates. Anyone can sign up with any address, so a link
 * activates only the credentials of the sign-up that caused it: those already on the account
 * (`account`), a later sign-up's password (`signUp`) or outside identity (`identity`), or none if
 * it is unclear whose they are (`nothing`).
 */
const activation = z.discriminatedUnion('activates', [
  z.object({ activates: z.literal('account') }),
  z.object({ activates: z.literal('nothing') }),
  z.object({
    activates: z.literal('identity'),
    identity: newIdentity,
    displayName: z.string().nullable(),
  }),
  z.object({
    activates: z.literal('signUp'),
    signUp: z.object({
      passwordHash: z.string(),
      displayName: z.string().nullable(),
      locale: z.string().nullable().default(null),
      metadata: z.record(z.string(), z.unknown()),
      pendingOrganization: newOrganization.nullable(),
      vetted: z.object({ adminMetadata: z.record(z.string(), z.unknown()).nullish() }).optional(),
    }),
  }),
]);

export type Activation = z.output<typeof activation>;

export const verificationLink: ChallengeKind<{ email: string; activation: Activation }> = {
  purpose: VERIFY_EMAIL_PURPOSE,
  noun: 'link',
  seconds: DAY,
  scope: 'directory',
  data: z.object({ email: z.string(), activation }),
};

async function findProviders(tx: Call, user: User, activation: Activation): Promise<string[]> {
  if (activation.activates === 'identity') return [activation.identity.provider];
  if (activation.activates !== 'account') return [];

  const identities = await tx.db.em.find(Identity, { userId: user.id });
  return [...new Set(identities.map(({ provider }) => provider))];
}

/**
 * An attacker may sign up just after the owner does, and the two mails would otherwise look the
 * same.
 */
function contestedPassword({ activates }: Activation): VerificationWarnings['password'] {
  if (activates === 'signUp') return 'latest';
  return activates === 'nothing' ? 'none' : undefined;
}

/** The account's locale is that of its first sign-up, which may have been someone else's. */
function localeOf(user: User, activation: Activation): User['locale'] {
  if (activation.activates === 'account') return user.locale;
  return activation.activates === 'signUp' ? activation.signUp.locale : null;
}

export async function sendVerification(
  tx: Call,
  user: User,
  activation: Activation,
): Promise<void> {
  const data = { email: user.email, activation };
  const token = await issueChallenge(tx, verificationLink, user.id, data);

  const recipient = { id: user.id, email: user.email, locale: localeOf(user, activation) };
  const facts = {
    link: linkTo(tx, 'verifyEmail', token),
    seconds: verificationLink.seconds,
    isImported: user.importedAt != null,
    password: contestedPassword(activation),
    providers: await findProviders(tx, user, activation),
  };
  const warns = facts.isImported || facts.password || facts.providers.length > 0;

  await sendMail(tx, recipient, warns ? 'verifyEmailWithWarning' : 'verifyEmail', facts);
}
