import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import type { Call } from '../../core/call/call.ts';
import { type ChallengeKind, inspectChallenge } from '../../core/challenges.ts';
import { findUserByEmail, isNewcomer } from '../../core/users/find-user.ts';
import { User } from '../../db/entities/user.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { emailChangeLink } from '../account/change-email.ts';
import { resetLink } from '../account/reset-password.ts';
import { type Activation, verificationLink } from '../account/verification-link.ts';
import { magicLink } from '../methods/passwordless/magic-link.ts';

const KIND_NAMES = [
  'VERIFY_EMAIL',
  'RESET_PASSWORD',
  'CONFIRM_EMAIL_CHANGE',
  'MAGIC_LINK',
] as const;
export type LinkKind = (typeof KIND_NAMES)[number];

type LinkData = { email: string; activation?: Activation; redirectUrl?: string | null };

const KINDS: Record<LinkKind, ChallengeKind<LinkData>> = {
  VERIFY_EMAIL: verificationLink,
  RESET_PASSWORD: resetLink,
  CONFIRM_EMAIL_CHANGE: emailChangeLink,
  MAGIC_LINK: magicLink,
};

const ACTIVATIONS = {
  account: 'ACCOUNT',
  signUp: 'LATER_PASSWORD',
  identity: 'LATER_IDENTITY',
  nothing: 'NOTHING',
} as const;

export interface LinkPreview {
  kind: LinkKind;
  status: 'READY' | 'USED' | 'EXPIRED';
  email: string;
  account: { userId: string; email: string; isNew: boolean } | null;
  activates: (typeof ACTIVATIONS)[keyof typeof ACTIVATIONS] | null;
  redirectUrl: string | null;
  expiresAt: Date;
}

/**
 * Returns the account that a link acts on. A magic link to an address that had no account signs in
 * to whichever account has it by now.
 */
async function accountOf(
  call: Call,
  kind: LinkKind,
  userId: string | null,
  email: string,
): Promise<User | null> {
  if (!userId) return findUserByEmail(call, email);

  const user = await call.db.em.findOne(User, userId);
  const hasMoved = kind !== 'CONFIRM_EMAIL_CHANGE' && user?.email !== email;
  if (!user || user.status === 'DELETED' || hasMoved) throw invalidToken();
  return user;
}

/**
 * Looks at a mailed link without using it. A link that no longer works tells only the address that
 * it was sent to, since it may be found in a browser's history. `only` refuses every other kind.
 */
export async function previewLink(
  call: Call,
  token: string,
  only?: LinkKind,
): Promise<LinkPreview> {
  await limitByToken(call, 'invitationPreview', token, ...Object.values(KINDS));

  for (const kind of only ? [only] : KIND_NAMES) {
    const link = await inspectChallenge(call, KINDS[kind], token);
    if (!link) continue;

    const { email, activation, redirectUrl = null } = link.data;
    const user = await accountOf(call, kind, link.userId, email);
    const known = {
      kind,
      email,
      redirectUrl,
      expiresAt: link.expiresAt,
      account: null,
      activates: null,
    };

    const isUsed = link.isSpent || (kind === 'VERIFY_EMAIL' && user?.emailVerified);
    if (isUsed) return { ...known, status: 'USED' };
    if (link.expiresAt <= call.clock.now()) return { ...known, status: 'EXPIRED' };

    return {
      ...known,
      status: 'READY',
      account: user && { userId: user.id, email: user.email, isNew: isNewcomer(user) },
      activates: activation ? ACTIVATIONS[activation.activates] : null,
    };
  }
  throw invalidToken();
}
