import { MINUTE } from '../../platform/clock.ts';
import type { ChallengeKind } from '../challenges.ts';
import { type Proof, proof } from './proof.ts';

/** Stores a proof while the user looks for an invite code, so that they need not sign in again. */
export const enrollmentTicket: ChallengeKind<Proof> = {
  purpose: 'enrollment-ticket',
  noun: 'attempt',
  seconds: 10 * MINUTE,
  scope: 'application',
  data: proof,
};

export type EnrollmentStep =
  | { __typename: 'InviteCodeRequired'; ticket: string }
  | { __typename: 'ApprovalPending'; ticket: string; requestedAt: Date; passwordRemoved: boolean };
