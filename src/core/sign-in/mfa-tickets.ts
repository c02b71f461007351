import { z } from 'zod';
import type { Factor, FactorKind } from '../../db/entities/factor.ts';
import { MINUTE } from '../../platform/clock.ts';
import { methodsThat } from '../applications/sign-in-methods.ts';
import type { ChallengeKind } from '../challenges.ts';
import type { RiskReason } from '../devices/risk/habits.ts';
import { type Proof, proof } from './proof.ts';

export interface MfaRequired {
  __typename: 'MfaRequired';
  mfaToken: string;
  expiresIn: number;
  factors: Factor[];
  hasRecoveryCodes: boolean;
  riskReasons: RiskReason[];
}

export interface MfaEnrollmentRequired {
  __typename: 'MfaEnrollmentRequired';
  mfaToken: string;
  expiresIn: number;
  factorKinds: FactorKind[];
}

export type TicketKind = ChallengeKind<{ proof: Proof }>;

export const mfaTicket: TicketKind = {
  purpose: 'mfa',
  noun: 'attempt',
  seconds: 5 * MINUTE,
  scope: 'application',
  data: z.object({ proof }),
};

/** This ticket lasts longer than `mfaTicket`, since the user may have to install an app first. */
export const factorSetupTicket: TicketKind = {
  ...mfaTicket,
  purpose: 'mfa-enrollment',
  seconds: 15 * MINUTE,
};

/** How the user has authenticated so far, in a sign-in or in a session. */
interface Progress {
  method: string;
  mfa?: boolean;
}

export function restsOnMailAlone({ method, mfa }: Progress): boolean {
  return !mfa && methodsThat('provesOnlyMailbox').some((mailed) => mailed === method);
}

/**
 * Returns the factors that can serve as the second one. Email factors cannot after a sign-in by
 * mail, because both would prove only control of a mailbox.
 */
export function factorsThatAddTo(progress: Progress, factors: Factor[]): Factor[] {
  return restsOnMailAlone(progress) ? factors.filter(({ kind }) => kind !== 'EMAIL') : factors;
}

export function withSecondFactor(earlier: Proof, amr: string): Proof {
  return { ...earlier, mfa: true, amr: [...new Set([...earlier.amr, amr])] };
}
