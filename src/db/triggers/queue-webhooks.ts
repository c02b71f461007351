// A webhook delivery is queued by the same statement that records its event. The alternative, a
// worker that reads new events from a cursor, could miss an event that commits late or comes from
// a restored dump, and could use an outdated list of endpoints. An event with no subscriber costs
// two index lookups.

// PostgreSQL caches the function's plan. Sequential scans are off so that a plan made while there
// were few endpoints still uses the index once there are many.
const queueWebhooks = `
  create function queue_webhooks() returns trigger
  language plpgsql set enable_seqscan = off as $$
  begin
    insert into webhook_deliveries
      (id, endpoint_id, event, status, attempts, next_attempt_at, created_at)
    -- A delivery's id starts with the time and counter of its event's id, so the two sort alike.
    select (left(e.id::text, 26) || right(gen_random_uuid()::text, 10))::uuid, near.id,
           to_jsonb(e) - 'ip' - 'user_agent', 'PENDING', '[]', e.created_at, e.created_at
    from recorded e, lateral (
      -- The endpoints of the whole directory, then those of the event's organization.
      select id, enabled, disabled_for_failing_at, event_types from webhook_endpoints
      where directory_id = e.directory_id and organization_id is null
      union all
      select id, enabled, disabled_for_failing_at, event_types from webhook_endpoints
      where directory_id = e.directory_id and organization_id = e.organization_id
      -- This keeps the planner from merging the subquery into the outer query.
      offset 0
    ) near
    -- Nobody asked for a failing endpoint to be disabled, so its events wait for it.
    where (enabled or disabled_for_failing_at > e.created_at - interval '30 days')
      and event_types && array['*', split_part(e.type, '.', 1) || '.*', e.type];
    return null;
  end $$`;

// All the organizations of one owner have one share. It is stored with the endpoint, because a
// deleted organization has no owner left, and it is a trigger so that every release sets it.
const chooseWebhookShare = `
  create function choose_webhook_share() returns trigger
  language plpgsql as $$
  begin
    new.share_id := coalesce(
      (select user_id from memberships
       where organization_id = new.organization_id and 'owner' = any(role_slugs)
       order by created_at, id limit 1),
      new.organization_id, new.directory_id);
    return new;
  end $$`;

export const functions = [queueWebhooks, chooseWebhookShare];

export const triggers = [
  `create trigger queue_webhook_deliveries after insert on events
   referencing new table as recorded
   for each statement execute function queue_webhooks()`,
  `create trigger choose_share before insert on webhook_endpoints
   for each row execute function choose_webhook_share()`,
];
