import { claimAccount } from '../claim-account.ts';
import type { Step } from '../step.ts';

/** A method that proves the address verifies it. Otherwise the application's policy decides. */
export const requireVerifiedEmail: Step = async (tx, attempt) => {
  const { user, proof } = attempt;
  if (user.emailVerified) return undefined;

  if (proof.provenEmail === user.email) {
    attempt.user = await claimAccount(tx, user);
    attempt.proof = { ...proof, credentialsVersion: attempt.user.credentialsVersion };
    return undefined;
  }

  if (!tx.application.policy.requireVerifiedEmail) return undefined;
  return { __typename: 'EmailVerificationRequired', email: user.email };
};
