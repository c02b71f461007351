// Which changes put access tokens out of date. Each trigger calls note_revocation(), which is in
// record-revocations.ts and needs a case for every table named here.

/**
 * The trigger is deferred to the commit. That makes the feed's lock the last one that a
 * transaction takes, so it cannot cause a deadlock.
 */
function watch(table: string, name: string, event: string, condition: string): string {
  return `create constraint trigger ${table}_${name} after ${event} on ${table}
    deferrable initially deferred for each row when (${condition})
    execute function note_revocation()`;
}

/** Fires when a column that tokens depend on gets a different value. */
function onUpdate(table: string, columns: string[], condition = 'true'): string {
  const valuesIn = (row: string) => columns.map((column) => `${row}.${column}`).join(', ');
  const hasChanged = `(${valuesIn('old')}) is distinct from (${valuesIn('new')})`;

  return watch(
    table,
    'revoke_on_update',
    `update of ${columns.join(', ')}`,
    `${condition} and ${hasChanged}`,
  );
}

function onDelete(table: string, condition = 'true'): string {
  return watch(table, 'revoke_on_delete', 'delete', condition);
}

/**
 * Fires when `expires_at` moves earlier, since a token could then outlive its session or key. No
 * access token lasts longer than a day, so an expiry further away than that does not matter.
 */
function onEarlierEnd(table: string, condition = 'true'): string {
  return watch(
    table,
    'revoke_on_earlier_end',
    'update of expires_at',
    `${condition} and new.revoked_at is null and new.expires_at < now() + interval '1 day'
     and new.expires_at < coalesce(old.expires_at, 'infinity')`,
  );
}

/** No token outlives its key, and an organization may have any number of keys that have expired. */
const KEY_HAD_TOKENS = `old.revoked_at is null
  and (old.expires_at < now() - interval '1 minute') is not true`;

/** Machines keep a token until it expires, so a change that only adds must not outdate it. */
const CLIENT_LOST_RIGHTS = `old.source = 'OPERATOR' and (not new.grant_types @> old.grant_types
  or old.scopes is distinct from new.scopes and (new.scopes @> old.scopes) is not true)`;

const namesIn = (row: string) => `jsonb_path_query_array(${row}.personal_scopes, '$[*].name')`;

const RESOURCE_OFFERS_LESS = `new.deleted_at is not null
  or not new.permissions @> old.permissions or not ${namesIn('new')} @> ${namesIn('old')}`;

/** A feature that is added can wait for the next refresh. One that is taken away must not. */
const LOST_A_FEATURE = `not coalesce(new.plan->'features', '[]') @> (old.plan->'features')`;

export const functions = [
  // A trigger's condition cannot contain a subquery, but it can call a function.
  `create function application_exists(application_id uuid) returns boolean
   language sql as $$ select exists (select from applications where id = application_id) $$`,

  `create function organization_is_live(organization_id uuid) returns boolean
   language sql as $$
     select exists (select from organizations where id = organization_id and deleted_at is null)
   $$`,

  // No access token lasts longer than a day, so none can still name such an organization.
  `create function organization_is_long_gone(organization_id uuid) returns boolean
   language sql as $$
     select exists (select from organizations
                    where id = organization_id and deleted_at < now() - interval '2 days')
   $$`,
];

export const triggers = [
  onUpdate('sessions', ['revoked_at', 'organization_id'], 'old.revoked_at is null'),
  onDelete('sessions', 'old.revoked_at is null and old.expires_at > now()'),
  // A refresh raises the generation and also sets the expiry. It must not outdate its own new token.
  onEarlierEnd('sessions', 'new.generation = old.generation'),
  // Sessions that end in batches get their own entries later. Until then, one entry outdates every
  // token of their user or organization, and those that have ended cannot be refreshed.
  watch('bulk_changes', 'revoke_on_insert', 'insert', "new.kind = 'end_sessions'"),

  onUpdate('api_keys', ['revoked_at', 'scopes'], KEY_HAD_TOKENS),
  // Deleting an application deletes all its keys, and the application's entry covers them.
  onDelete('api_keys', `${KEY_HAD_TOKENS} and application_exists(old.application_id)`),
  onEarlierEnd('api_keys'),

  onUpdate('applications', ['active']),
  onDelete('applications'),

  onUpdate('oauth_clients', ['active', 'third_party']),
  // The clean-up deletes self-registered clients by the thousand, once they have no tokens.
  onDelete('oauth_clients', "old.active and old.source = 'OPERATOR'"),
  watch(
    'oauth_clients',
    'revoke_on_narrowing',
    'update of scopes, grant_types',
    CLIENT_LOST_RIGHTS,
  ),
  watch(
    'oauth_resources',
    'revoke_on_narrowing',
    'update of permissions, personal_scopes, deleted_at',
    RESOURCE_OFFERS_LESS,
  ),

  onUpdate('users', ['status', 'superadmin']),
  // Deleting a directory deletes all its deleted users and organizations, which have had their entry.
  onDelete('users', "old.status <> 'DELETED'"),

  onUpdate('memberships', ['status', 'role_slugs']),
  onDelete('memberships', 'not organization_is_long_gone(old.organization_id)'),

  onUpdate('enrollments', ['status'], "old.status = 'ACTIVE'"),
  // Deleting an application deletes all its enrollments, and the application's entry covers them.
  onDelete('enrollments', "old.status = 'ACTIVE' and application_exists(old.application_id)"),

  onUpdate('roles', ['permissions']),
  onDelete('roles', 'organization_is_live(old.organization_id)'),

  onUpdate('organizations', ['deleted_at', 'require_mfa']),
  // Restoring only adds, as joining does, so it shows at the next refresh.
  watch(
    'organizations',
    'revoke_on_suspension',
    'update of suspended_at',
    'new.suspended_at is not null',
  ),
  watch('organizations', 'revoke_on_narrowing', 'update of plan', LOST_A_FEATURE),
  onDelete('organizations', 'old.deleted_at is null'),
];
