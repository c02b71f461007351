// A plan without SSO pauses an organization's connections, except at the domains that require SSO.
// Pausing those would either lock their people out, or let in by password someone whom the provider
// has shut out. They take no new members, and once the requirement is lifted it cannot come back.
import type { Call } from '../../../core/call/call.ts';
import { type HasPlan, planOf } from '../../../core/plans/plan.ts';
import { ssoNotInPlan } from '../../../core/plans/sso-in-plan.ts';
import { SsoDomain } from '../../../db/entities/sso.ts';

export async function requireUnpaused(
  call: Call,
  organization: HasPlan,
  connectionId: string,
): Promise<void> {
  if (planOf(organization).allowSso) return;
  if (await call.db.em.count(SsoDomain, { connectionId, requireSso: true })) return;

  throw ssoNotInPlan();
}
