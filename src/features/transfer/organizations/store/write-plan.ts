import { builtInRoles } from '../../../../core/access/permissions.ts';
import type { Call } from '../../../../core/call/call.ts';
import { type NewEvent, recordEvents } from '../../../../core/events/record-event.ts';
import { insertRows } from '../../store/insert-rows.ts';
import type { Plan } from './plan.ts';

// As when someone joins in any other way, an invitation that they no longer need ends.
const END_INVITATIONS = `
  delete from invitations i
  using unnest($1::uuid[], $2::uuid[]) as joined (organization_id, user_id)
  where i.organization_id = joined.organization_id
    and i.email = (select email from users where id = joined.user_id)`;

function toColumns(row: object): Record<string, unknown> {
  const toColumn = (name: string) => name.replace(/[A-Z]/g, '_$&').toLowerCase();

  return Object.fromEntries(Object.entries(row).map(([name, value]) => [toColumn(name), value]));
}

export async function writePlan(tx: Call, plan: Plan, source: string): Promise<void> {
  const { organizations, roles, members } = plan;

  await insertRows(tx, 'organizations', organizations.map(toColumns));
  await insertRows(tx, 'roles', roles.map(toColumns));
  await insertRows(tx, 'memberships', members.map(toColumns));
  await tx.db.query(END_INVITATIONS, [
    members.map(({ organizationId }) => organizationId),
    members.map(({ userId }) => userId),
  ]);
  await recordEvents(tx, [...listEvents(plan, source)]);
}

/** Not `organization.created` or `member.joined`: a webhook that welcomes must not greet these. */
function* listEvents(plan: Plan, source: string): Generator<NewEvent> {
  for (const { id } of plan.organizations) {
    yield { type: 'organization.imported', organizationId: id, data: { source } };
  }

  for (const { id: roleId, organizationId, slug, permissions } of plan.roles) {
    if (builtInRoles.has(slug) && permissions === null) continue;

    yield { type: 'role.imported', organizationId, data: { source, roleId, slug, permissions } };
  }

  for (const { organizationId, userId, roleSlugs, status } of plan.members) {
    yield { type: 'member.imported', organizationId, userId, data: { source, roleSlugs, status } };
  }
}
