import { claimAccount } from '../claim-account.ts';
import type { Step } from '../step.ts';

/**
 * Verifies the email address if the method has proven it. Otherwise the application's policy
 * decides whether an unverified user may continue.
 */
export const requireVerifiedEmail: Step = async (tx, attempt) => {
  const { user, proof } = attempt;
  if (user.emailVerified) return undefined;

  if (proof.provenEmail === user.email) {
    const { passwordRemoved, ...claimed } = await claimAccount(tx, user);
    attempt.user = claimed;
    attempt.proof = { ...proof, credentialsVersion: claimed.credentialsVersion, passwordRemoved };
    return undefined;
  }

  if (!tx.application.policy.requireVerifiedEmail) return undefined;
  return { __typename: 'EmailVerificationRequired', email: user.email };
};
