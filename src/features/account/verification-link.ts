import { z } from 'zod';
import { newOrganization } from '../../core/access/organization-input.ts';
import type { Call } from '../../core/call/call.ts';
import { type ChallengeKind, issueChallenge } from '../../core/challenges.ts';
import { linkTo, sendMail } from '../../core/mail.ts';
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

/**
 * Returns the mail's opening paragraphs. An imported account gets a warning, since only the owner
 * of the address can tell whether someone else created it.
 */
function explain(name: string, user: User): string[] {
  if (!user.importedAt)
    return [`Confirm that this address is yours to finish signing up for ${name}.`];

  return [
    `Confirm that this address is yours to go on using your ${name} account.`,
    'The account is not new. If you did not make it, ask for a password reset instead: that locks out whoever did.',
  ];
}

/**
 * Warns that the link lets an outside account sign in. That account may be an attacker's, and it
 * would keep working after a password reset.
 */
async function warnOfIdentities(tx: Call, user: User, activation: Activation): Promise<string[]> {
  const identities: { provider: string }[] =
    activation.activates === 'account' ? await tx.db.em.find(Identity, { userId: user.id }) : [];
  if (activation.activates === 'identity') identities.push(activation.identity);
  if (identities.length === 0) return [];

  const providers = [...new Set(identities.map(({ provider }) => provider))].join(', ');
  return [
    `This also lets an outside account (${providers}) sign in as you. If you did not use one here, do not open the link.`,
  ];
}

/**
 * Warns that the address was signed up more than once. An attacker may sign up just after the owner
 * does, and the two mails would otherwise look the same.
 */
function warnOfRival({ activates }: Activation): string[] {
  if (activates !== 'signUp') return [];

  return [
    'This address has been signed up more than once, and this link activates the password of the latest sign-up. If you are not sure that it was yours, ask for a password reset instead: that locks out everyone else.',
  ];
}

export async function sendVerification(
  tx: Call,
  user: User,
  activation: Activation,
): Promise<void> {
  const data = { email: user.email, activation };
  const token = await issueChallenge(tx, verificationLink, user.id, data);

  await sendMail(tx, user, {
    class: 'awaited',
    validSeconds: verificationLink.seconds,
    subject: 'Verify your email address',
    paragraphs: [
      ...explain(tx.application.name, user),
      ...warnOfRival(activation),
      ...(await warnOfIdentities(tx, user, activation)),
    ],
    action: { label: 'Verify address', url: linkTo(tx, 'verifyEmail', token) },
    footnote: 'The link works for 24 hours. If you did not just ask for it, do not open it.',
  });
}
