import type { TriggerDef } from '@mikro-orm/core';

// A plan made while there were few endpoints is kept, so it must use the index all the same.
const DEFINITION = `
  create or replace function queue_webhooks() returns trigger
  language plpgsql set enable_seqscan = off as $$
  begin
    insert into webhook_deliveries
      (id, endpoint_id, event, status, attempts, next_attempt_at, created_at)
    select (left(e.id::text, 26) || right(gen_random_uuid()::text, 10))::uuid, near.id,
           to_jsonb(e) - 'ip' - 'user_agent', 'PENDING', '[]', e.created_at, e.created_at
    from recorded e, lateral (
      select id, enabled, event_types from webhook_endpoints
      where directory_id = e.directory_id and organization_id is null
      union all
      select id, enabled, event_types from webhook_endpoints
      where directory_id = e.directory_id and organization_id = e.organization_id
      offset 0
    ) near
    where enabled and event_types && array['*', split_part(e.type, '.', 1) || '.*', e.type];
    return null;
  end $$;

  create trigger queue_webhook_deliveries after insert on events referencing new table as recorded
  for each statement execute function queue_webhooks()`;

/**
 * Queues events for their subscribers in the statement that records them. So there is no cursor for
 * a late commit or a restored dump to slip past, and no replica's idea of who subscribes to be
 * stale. An event that nobody wants costs two index lookups. A delivery's id starts with the
 * time and the counter of its event's, so the two sort alike.
 */
export const queueWebhooks: TriggerDef = {
  name: 'queue_webhook_deliveries',
  timing: 'after',
  events: ['insert'],
  forEach: 'statement',
  expression: DEFINITION.replace(/\s+/g, ' ').trim(),
};
