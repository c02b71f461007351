import { findRisks } from '../../devices/risk/habits.ts';
import { warnOfRisk } from '../../devices/risk/warn-of-risk.ts';
import type { Step } from '../step.ts';

/** Refuses nobody. It warns the user, and tells the next step not to trust the browser. */
export const assessRisk: Step = async (tx, attempt) => {
  const { user, proof } = attempt;
  const reasons = findRisks(tx, user, proof.deviceId !== undefined);
  attempt.riskReasons = reasons;

  if (reasons.length > 0) await warnOfRisk(tx, user, { reasons, method: proof.method });
  return undefined;
};
