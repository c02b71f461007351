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

/** A sign-in on its way through the steps. The user is locked. A step may update either part. */
export interface Attempt {
  user: User;
  proof: Proof;
  survey: Survey;
  riskReasons?: RiskReason[];
}

/** Throws to refuse, gives a next step to pause, or gives nothing to let the attempt go on. */
export type Step = (tx: Call, attempt: Attempt) => Promise<NextStep | undefined>;
