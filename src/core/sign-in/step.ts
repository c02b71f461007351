import type { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';
import type { RiskReason } from '../devices/risk/habits.ts';
import type { SignedIn } from '../sessions/signed-in.ts';
import type { EnrollmentStep } from './enrollment-ticket.ts';
import type { MfaEnrollmentRequired, MfaRequired } from './mfa-tickets.ts';
import type { Proof } from './proof.ts';
import type { Survey } from './survey.ts';

interface EmailVerificationRequired {
  __typename: 'EmailVerificationRequired';
  email: string;
}

interface SsoRequired {
  __typename: 'SsoRequired';
  email: string;
  name: string;
}

/** What the person must do before a session can open. */
export type NextStep =
  EmailVerificationRequired | SsoRequired | EnrollmentStep | MfaRequired | MfaEnrollmentRequired;

export type SignInResult = SignedIn | NextStep;

/**
 * The state of a sign-in as it passes through the steps. The user is locked. A step may replace
 * `user` or `proof`.
 */
export interface Attempt {
  user: User;
  proof: Proof;
  survey: Survey;
  riskReasons?: RiskReason[];
}

/**
 * A step throws to refuse the sign-in, returns a `NextStep` to pause it, or returns undefined to
 * let it continue.
 */
export type Step = (tx: Call, attempt: Attempt) => Promise<NextStep | undefined>;
