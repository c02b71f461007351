import { z } from 'zod';
import {
  type HeldBudget,
  limitBySession,
  limitByToken,
} from '../../../core/budgets/limit-by-holder.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { spendChallenge } from '../../../core/challenges.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { amrOf } from '../../../core/factors/factor-kinds.ts';
import { confirmedFactors } from '../../../core/factors/find-factors.ts';
import { replaceRecoveryCodes } from '../../../core/factors/recovery-codes.ts';
import { factorSetupTicket, withSecondFactor } from '../../../core/sign-in/mfa-tickets.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { Factor } from '../../../db/entities/factor.ts';
import type { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict, invalidToken } from '../../../platform/errors/errors.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { lockOwnAccount } from '../../account/lock-own-account.ts';
import { sendFactorNotice } from '../factor-notices.ts';
import { holdTicket } from '../held-ticket.ts';
import { raiseSession } from '../raise-session.ts';
import { requireFactorPassed } from '../require-step-up.ts';

const MAX_FACTORS = 20;

/** An empty form field means no label. */
export const factorLabel = z.preprocess(
  (typed) => (typeof typed === 'string' && typed.trim() === '' ? null : typed),
  lineOfText(100).nullish(),
);

/** A locked user who is adding a factor, from a session or with a factor setup ticket. */
export interface FactorOwner {
  user: User;
  /** The id of that session or ticket. */
  boundTo: string;
  /** The user's confirmed factors. */
  factors: Factor[];
  ticket?: { token: string; proof: Proof };
}

export interface ConfirmedFactor {
  factor: Factor;
  recoveryCodes: string[] | null;
  signIn: SignInResult | null;
}

export function limitFactorOwner(
  call: Call,
  budget: HeldBudget,
  mfaToken?: string | null,
): Promise<void> {
  return mfaToken == null
    ? limitBySession(call, budget)
    : limitByToken(call, budget, mfaToken, factorSetupTicket);
}

export async function lockFactorOwner(tx: Call, mfaToken?: string | null): Promise<FactorOwner> {
  if (mfaToken == null) {
    const user = await lockOwnAccount(tx);
    await requireFactorPassed(tx);
    const boundTo = signedInUser(tx).session.id;
    return { user, boundTo, factors: await confirmedFactors(tx, user.id) };
  }

  const { id, user, proof } = await holdTicket(tx, factorSetupTicket, mfaToken);
  // A setup ticket is issued without a second factor, so it is valid only while the account has
  // none.
  if ((await confirmedFactors(tx, user.id)).length > 0) throw invalidToken(factorSetupTicket.noun);
  return { user, boundTo: id, factors: [], ticket: { token: mfaToken, proof } };
}

export function requireRoom({ factors }: FactorOwner): void {
  if (factors.length < MAX_FACTORS) return;
  throw conflict('LIMIT_REACHED', errorTexts.tooManyFactors({ max: MAX_FACTORS }));
}

/**
 * Confirms a pending factor that the user has just verified, and counts it as the second factor of
 * their current session or sign-in.
 */
export async function activateFactor(
  tx: Call,
  owner: FactorOwner,
  pending: Factor,
): Promise<ConfirmedFactor> {
  requireRoom(owner);
  const { user, ticket } = owner;
  const first = owner.factors.length === 0;

  const changes = { confirmedAt: tx.clock.now(), expiresAt: null, isDefault: first };
  const factor = { ...pending, ...changes };
  await tx.db.em.nativeUpdate(Factor, factor.id, changes);
  const recoveryCodes = first ? await replaceRecoveryCodes(tx, user.id) : null;

  await recordEvent(tx, {
    type: 'mfa.factor_added',
    userId: user.id,
    actorUserId: user.id,
    data: { factorId: factor.id, kind: factor.kind, first },
  });
  await sendFactorNotice(tx, user, factor, 'factorAdded');

  if (!ticket) {
    await raiseSession(tx, amrOf(factor), { mfa: true });
    return { factor, recoveryCodes, signIn: null };
  }

  await spendChallenge(tx, factorSetupTicket, ticket.token);
  const next = await signIn(tx, withSecondFactor(ticket.proof, amrOf(factor)));
  return { factor, recoveryCodes, signIn: next };
}
