import type { Concern } from '../../../platform/errors/finding.ts';
import { type Check, orOk } from '../check.ts';
import { tablesOf } from '../facts/tables.ts';

const WITHOUT_LIMITS = `
  with creating as (
    select id, directory_id,
           policy->'defaultPlan'->>'seatLimit' is not null
             or policy @> '{"defaultPlan": {"allowSso": false}}' as has_limits
    from applications
    where active and not policy @> '{"allowOrganizationCreation": false}')
  select id from creating
  where not has_limits and directory_id in (select directory_id from creating where has_limits)
  order by id`;

function describe({ id }: { id: string }): Concern {
  return {
    level: 'warning',
    message: `Through the application ${id}, users can create organizations without the limits that another application of its directory sets.`,
    fix: `Give it a defaultPlan too, or run "postern applications update ${id} --set allowOrganizationCreation=false".`,
  };
}

/** Applications share their directory's organizations, so one without limits undoes the others'. */
export const plansCheck: Check = {
  id: 'plans',
  title: 'Plans',

  async run(setUp) {
    const open = await (await tablesOf(setUp)).query<{ id: string }>(WITHOUT_LIMITS);
    return orOk(open.map(describe), "No application gets round another's default plan.");
  },
};
