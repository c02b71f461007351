import type { Policy } from '../applications/policy.ts';

/** The seconds that a session lasts without a refresh, and at most. */
export function lifetimesOf(policy: Policy, rememberMe: boolean): { idle: number; max: number } {
  return rememberMe
    ? { idle: policy.rememberedSessionIdleTtl, max: policy.rememberedSessionMaxTtl }
    : { idle: policy.sessionIdleTtl, max: policy.sessionMaxTtl };
}

export function earlier(first: Date, second: Date): Date {
  return first < second ? first : second;
}
