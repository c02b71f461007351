// The functions that write `revocations`, the feed from which services learn that access tokens
// are out of date (see docs/subgraphs.md). The triggers that call them are in watch-revocations.ts.

// These functions run for each changed row while the feed's lock is held, so they reuse one plan.
// Sequential scans are off so that a plan made for an empty table still uses its index later.
const cachedPlan = 'set enable_seqscan = off set plan_cache_mode = force_generic_plan';

// Adds an entry for each subject. `have_ended` says that the subjects are gone or disabled, rather
// than changed. Revisions come from the clock, so they keep rising after a backup is restored.
const recordRevocations = `
  create function record_revocations(subjects uuid[], have_ended boolean) returns void
  language plpgsql ${cachedPlan} as $$
  begin
    insert into revocations (revision, subject, ended)
    select (select greatest(max(revision), (extract(epoch from clock_timestamp()) * 1e6)::bigint)
            from revocations) + number, subject, have_ended
    from unnest(subjects) with ordinality as given (subject, number);
  end $$`;

// A user who is deleted or not active is recorded as ended.
const recordUserRevocations = `
  create function record_user_revocations(ids uuid[]) returns void
  language plpgsql ${cachedPlan} as $$
  declare
    active uuid[] := array(select id from users where id = any(ids) and status = 'ACTIVE');
  begin
    perform record_revocations(active, false);

    if cardinality(active) < cardinality(ids) then
      perform record_revocations(array(select unnest(ids) except select unnest(active)), true);
    end if;
  end $$`;

// An API key can do no more than the user who created it, so a change to a user also outdates the
// tokens of their keys: in one organization, or with null in all. An expired key has no tokens.
const recordKeyRevocations = `
  create function record_key_revocations(creator uuid, organization uuid) returns void
  language plpgsql ${cachedPlan} as $$
  begin
    -- Both queries are written to match the index api_keys_unrevoked.
    if organization is null then
      perform record_revocations(array(
        select id from api_keys where user_id = creator and revoked_at is null
          and coalesce(expires_at, 'infinity') >= now() - interval '1 minute'), false);
    else
      perform record_revocations(array(
        select id from api_keys
        where user_id = creator and organization_id = organization and revoked_at is null
          and coalesce(expires_at, 'infinity') >= now() - interval '1 minute'), false);
    end if;
  end $$`;

// The keys of a user who is not active have had their entries, and get no more tokens.
const userIsActive = `
  create function user_is_active(user_id uuid) returns boolean
  language plpgsql ${cachedPlan} as $$
  begin
    return exists (select from users where id = user_id and status = 'ACTIVE');
  end $$`;

// A client's id is the `client_id` of its tokens. One that is deleted or not active has ended.
const recordClientRevocations = `
  create function record_client_revocations(ids uuid[]) returns void
  language plpgsql ${cachedPlan} as $$
  declare
    live uuid[] := array(select id from oauth_clients where id = any(ids) and active);
  begin
    perform record_revocations(live, false);
    perform record_revocations(array(select unnest(ids) except select unnest(live)), true);
  end $$`;

// No claim holds the id of a resource, or of a client with a metadata document. Where their grants
// are too many for an entry each, this outdates the tokens of the applications that they are in.
const outdateApplications = `
  create function outdate_applications(ids uuid[]) returns void
  language plpgsql ${cachedPlan} as $$
  begin
    perform record_revocations(
      array(select id from applications where id = any(ids) and active), false);
  end $$`;

// The lock is held until the transaction has committed, so revisions become visible in order:
// a reader that sees one revision also sees every lower one. Each schema has a lock of its own.
const noteRevocation = `
  create function note_revocation() returns trigger
  language plpgsql as $$
  begin
    perform pg_advisory_xact_lock(hashtextextended('postern:revocations', hashtext(tg_table_schema)));

    case tg_table_name
      when 'sessions', 'api_keys' then
        perform record_revocations(array[old.id], tg_op = 'DELETE' or new.revoked_at is not null);
      when 'applications' then
        perform record_revocations(array[old.id], tg_op = 'DELETE' or not new.active);
        perform record_client_revocations(
          array(select id from oauth_clients where application_id = old.id and active));
      when 'oauth_clients' then
        perform record_client_revocations(array[old.id]);
      when 'oauth_resources' then
        -- A deleted resource's grants are ended, which leaves the tokens of clients themselves.
        perform record_client_revocations(array(
          select id from oauth_clients where application_id = old.application_id and active
            and (new.deleted_at is null or grant_types @> '["CLIENT_CREDENTIALS"]')));
        perform outdate_applications(array[old.application_id])
          where new.allow_metadata_documents or new.allow_registration;
      when 'users' then
        perform record_user_revocations(array[old.id]);
        perform record_key_revocations(old.id, null);
      when 'enrollments' then
        perform record_user_revocations(array[old.user_id]);
        perform record_key_revocations(old.user_id, null) where user_is_active(old.user_id);
      when 'memberships' then
        perform record_user_revocations(array[old.user_id]);
        perform record_key_revocations(old.user_id, old.organization_id)
          where user_is_active(old.user_id);
      when 'roles' then
        perform record_revocations(array[old.organization_id], false);
      when 'organizations' then
        perform record_revocations(array[old.id], false);
        -- Every member's tokens list the organization in the claim "orgs". Where its memberships
        -- are deleted in batches, each batch outdates its own.
        if new.deleted_at is not null and not exists (
          select from bulk_changes where subject_id = old.id and kind = 'remove_memberships'
        ) then
          perform record_user_revocations(
            array(select user_id from memberships where organization_id = old.id));
        end if;
      when 'bulk_changes' then
        if new.details->>'userId' is not null then
          perform record_user_revocations(array[new.subject_id]);
        elsif new.details->>'resourceId' = new.subject_id::text then
          perform outdate_applications(array[(new.details->>'applicationId')::uuid]);
        elsif new.details->>'clientId' = new.subject_id::text then
          perform record_client_revocations(array[new.subject_id]);
          perform outdate_applications(
              array(select application_id from oauth_resources where allow_metadata_documents))
            from oauth_clients where id = new.subject_id and source = 'METADATA_DOCUMENT';
        else
          perform record_revocations(array[new.subject_id], false);
        end if;
    end case;
    return null;
  end $$`;

export const functions = [
  recordRevocations,
  recordUserRevocations,
  recordKeyRevocations,
  userIsActive,
  recordClientRevocations,
  outdateApplications,
  noteRevocation,
];
