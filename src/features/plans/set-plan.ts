import type { Call } from '../../core/call/call.ts';
import { changesBetween, recordNamedEvent } from '../../core/events/named-events.ts';
import { changePlan, planChanges, planOf } from '../../core/plans/plan.ts';
import { Organization } from '../../db/entities/organization.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeOrganization } from '../organizations/change-organization.ts';

/** The caller must be the backend: `org.update` alone, which every owner holds, is not enough. */
export function setOrganizationPlan(
  call: Call,
  input: { organizationId: string; expectedVersion?: number | null },
): Promise<Organization> {
  const { organizationId } = input;
  const wanted = parseInput(planChanges, input);

  return changeOrganization(call, organizationId, 'org.update', async (tx, { organization }) => {
    checkVersion(organization, input.expectedVersion);

    const previousPlan = planOf(organization);
    const update = { plan: changePlan(previousPlan, wanted), version: organization.version + 1 };
    const plan = planOf(update);
    const changes = changesBetween(previousPlan, plan, [
      'features',
      'seatLimit',
      'allowSso',
      'allowScim',
    ]);
    if (changes.length === 0) return organization;

    await tx.db.em.nativeUpdate(Organization, organizationId, update);
    await recordNamedEvent(tx, {
      type: 'organization.plan_changed',
      organizationId,
      data: { plan, previousPlan },
      subjects: [{ subject: organizationId, name: organization.name, changes }],
    });
    return { ...organization, ...update };
  });
}
