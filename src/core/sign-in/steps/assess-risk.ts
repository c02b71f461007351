import { findRisks } from '../../devices/risk/habits.ts';
import { warnOfRisk } from '../../devices/risk/warn-of-risk.ts';
import type { Step } from '../step.ts';

/**
 * Warns the user about an unusual sign-in, but never refuses it. The reasons that it records make
 * `requireSecondFactor` ignore a trusted browser.
 */
export const assessRisk: Step = async (tx, attempt) => {
  const { user, proof } = attempt;
  const reasons = findRisks(tx, user, proof.deviceId !== undefined);
  attempt.riskReasons = reasons;

  if (reasons.length > 0) await warnOfRisk(tx, user, { reasons, method: proof.method });
  return undefined;
};
