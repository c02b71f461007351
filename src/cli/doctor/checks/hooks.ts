import type { Concern } from '../../../platform/errors/finding.ts';
import { quoted } from '../../output/phrases.ts';
import { type Check, orOk } from '../check.ts';
import { tablesOf } from '../facts/tables.ts';

interface FailingHook {
  applicationId: string;
  kind: string;
  onFailure: string;
  detail: string;
}

// Release 0.1.0 lacks the column hooks, so it is read from the row as JSON.
const FAILING = `
  select a.id as "applicationId", h.key as kind, h.value->>'onFailure' as "onFailure", latest.detail
  from applications a
  cross join jsonb_each(nullif(to_jsonb(a)->'hooks', 'null')) h
  cross join lateral (
    select data->>'detail' as detail from events
    where directory_id = a.directory_id and type = 'hook.failed' and application_id = a.id
      and data->>'kind' = h.key and created_at > now() - interval '30 minutes'
    order by created_at desc limit 1) latest
  where a.active and h.value->>'enabled' = 'true'
  order by 1, 2`;

function describe({ applicationId, kind, onFailure, detail }: FailingHook): Concern {
  const name = kind.toLowerCase().replaceAll('_', '-');
  const effect =
    onFailure === 'OPEN' ? 'Requests went on without it.' : 'Requests were turned away.';

  return {
    level: 'warning',
    message: `The hook ${name} of the application ${applicationId} failed in the last 30 minutes: ${quoted(detail)}. ${effect}`,
    fix: `Try it with "postern hooks test ${name} --application ${applicationId}". "postern hooks disable" turns it off.`,
  };
}

/** It reads what real calls have recorded, and calls no hook itself. */
export const hooksCheck: Check = {
  id: 'hooks',
  title: 'Hooks',

  async run(setUp) {
    const failing = await (await tablesOf(setUp)).query<FailingHook>(FAILING);
    return orOk(failing.map(describe), 'No hook has failed lately.');
  },
};
