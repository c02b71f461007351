import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { StoredPlan } from '../../db/entities/organization.ts';
import { planKeys } from '../applications/plan-keys.ts';

export interface HasPlan {
  plan?: StoredPlan | null;
}

const NO_PLAN: StoredPlan = z.object(planKeys).parse({});

/** Parts of a plan. Only `seatLimit` can be null, which is no limit. */
export const planChanges = z.object({
  features: planKeys.features.change.optional(),
  seatLimit: planKeys.seatLimit.change.nullish(),
  allowSso: planKeys.allowSso.change.optional(),
  allowScim: planKeys.allowScim.change.optional(),
});

export type PlanChanges = z.output<typeof planChanges>;

/** An organization that was never given a plan has no features and no limits. */
export function planOf({ plan }: HasPlan): StoredPlan {
  return plan ?? NO_PLAN;
}

/** Returns what to store for a plan with these changes, which is null if it says nothing. */
export function changePlan(plan: StoredPlan, changes: PlanChanges): StoredPlan | null {
  const {
    features = plan.features,
    seatLimit = plan.seatLimit,
    allowSso = plan.allowSso,
    allowScim = plan.allowScim,
  } = changes;
  const changed = { features, seatLimit, allowSso, allowScim };

  return isDeepStrictEqual(changed, NO_PLAN) ? null : changed;
}

/** The value of the claim `features`, which is left out when there are none. */
export function featuresClaim(features: string[] | null | undefined): string[] | undefined {
  return features?.length ? features : undefined;
}
