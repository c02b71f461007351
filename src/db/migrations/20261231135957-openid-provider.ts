import { Migration } from '@mikro-orm/migrations';

export class Migration20261231135957 extends Migration {
  override up(): void {
    this.addSql(
      `create table "id_token_keys" ("sequence" serial primary key, "kid" text not null, "algorithm" text not null, "public_jwk" jsonb not null, "encrypted_private_jwk" text not null, "created_at" timestamptz(3) not null, "activates_at" timestamptz(3) not null, "revoked_at" timestamptz(3) null, "retired_at" timestamptz(3) null);`,
    );
    this.addSql(
      `alter table "id_token_keys" add constraint "id_token_keys_kid_unique" unique ("kid");`,
    );
    this.addSql(
      `create table "oauth_clients" ("id" uuid not null, "public_id" text not null, "application_id" uuid null, "source" text not null, "third_party" boolean not null, "native" boolean not null, "active" boolean not null, "name" text not null, "homepage_url" text null, "terms_url" text null, "privacy_url" text null, "redirect_urls" jsonb not null, "post_logout_redirect_urls" jsonb not null, "backchannel_logout_url" text null, "grant_types" jsonb not null, "require_pushed_requests" boolean not null, "scopes" jsonb null, "default_resource" text null, "auth_method" text not null, "secret_hash" text null, "previous_secret_hash" text null, "previous_secret_expires_at" timestamptz(3) null, "jwks" jsonb null, "jwks_url" text null, "version" int not null default 1, "created_at" timestamptz(3) not null, "last_used_at" timestamptz(3) null, "cached_until" timestamptz(3) null, "deleted_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "oauth_clients" add constraint "oauth_clients_public_id_unique" unique ("public_id");`,
    );
    this.addSql(
      `create index "oauth_clients_application_id_id_index" on "oauth_clients" ("application_id", "id");`,
    );
    this.addSql(
      `create index oauth_clients_unused on oauth_clients (created_at, id) where last_used_at is null;`,
    );
    this.addSql(
      `create table "oauth_resources" ("id" uuid not null, "application_id" uuid not null, "url" text not null, "name" text not null, "permissions" jsonb not null, "personal_scopes" jsonb not null, "allow_metadata_documents" boolean not null, "allow_registration" boolean not null, "version" int not null default 1, "created_at" timestamptz(3) not null, "deleted_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "oauth_resources" add constraint "oauth_resources_url_unique" unique ("url");`,
    );
    this.addSql(
      `create index "oauth_resources_application_id_id_index" on "oauth_resources" ("application_id", "id");`,
    );
    this.addSql(
      `create table "organization_apps" ("id" uuid not null, "organization_id" uuid not null, "client_public_id" text not null, "decision" text not null, "requester_id" uuid null, "created_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `create index "organization_apps_requester_id_index" on "organization_apps" ("requester_id");`,
    );
    this.addSql(
      `create index organization_apps_requested on organization_apps (created_at) where decision = 'REQUESTED';`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_organization_id_client_public_id_unique" unique ("organization_id", "client_public_id");`,
    );
    this.addSql(
      `create table "oauth_consents" ("id" uuid not null, "user_id" uuid not null, "client_id" uuid not null, "application_id" uuid not null, "resource_id" uuid null, "organization_id" uuid null, "scopes" jsonb not null, "scopes_by_host" jsonb null, "created_at" timestamptz(3) not null, "updated_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `create index "oauth_consents_client_id_id_index" on "oauth_consents" ("client_id", "id");`,
    );
    this.addSql(
      `create index "oauth_consents_application_id_index" on "oauth_consents" ("application_id");`,
    );
    this.addSql(
      `create index "oauth_consents_resource_id_index" on "oauth_consents" ("resource_id");`,
    );
    this.addSql(
      `create index "oauth_consents_organization_id_client_id_index" on "oauth_consents" ("organization_id", "client_id");`,
    );
    this.addSql(
      `create index "oauth_consents_organization_id_id_index" on "oauth_consents" ("organization_id", "id");`,
    );
    this.addSql(
      `create unique index oauth_consents_once on oauth_consents (user_id, client_id, resource_id, organization_id) nulls not distinct;`,
    );
    this.addSql(
      `create table "device_codes" ("id" uuid not null, "device_code_hash" text not null, "user_code_hash" text not null, "client_id" uuid not null, "application_id" uuid not null, "user_id" uuid null, "status" text not null, "encrypted_request" text not null, "encrypted_grant" text null, "interval_seconds" int not null, "polled_at" timestamptz(3) null, "created_at" timestamptz(3) not null, "expires_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_device_code_hash_unique" unique ("device_code_hash");`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_user_code_hash_unique" unique ("user_code_hash");`,
    );
    this.addSql(`create index "device_codes_client_id_index" on "device_codes" ("client_id");`);
    this.addSql(
      `create index "device_codes_application_id_index" on "device_codes" ("application_id");`,
    );
    this.addSql(`create index "device_codes_user_id_index" on "device_codes" ("user_id");`);
    this.addSql(`create index "device_codes_expires_at_index" on "device_codes" ("expires_at");`);
    this.addSql(
      `create table "browser_sessions" ("id" uuid not null, "user_id" uuid not null, "token_hash" text not null, "credentials_version" int not null default 1, "method" text not null, "identity_space" text null, "amr" text[] not null, "mfa" boolean not null, "connection_id" uuid null, "auth_time" timestamptz(3) not null, "remember_me" boolean not null, "signed_in_at" timestamptz(3) not null, "expires_at" timestamptz(3) not null, "closed_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "browser_sessions" add constraint "browser_sessions_token_hash_unique" unique ("token_hash");`,
    );
    this.addSql(`create index "browser_sessions_user_id_index" on "browser_sessions" ("user_id");`);
    this.addSql(
      `create index "browser_sessions_expires_at_index" on "browser_sessions" ("expires_at");`,
    );
    this.addSql(
      `alter table "organizations" add "only_approved_apps" boolean not null default false;`,
    );
    this.addSql(`alter table "sso_domains" add "sso_ended_at" timestamptz(3) null;`);
    this.addSql(`create index challenges_of_authorizations on challenges (expires_at)
        where purpose in ('authorization-request', 'pushed-request', 'authorization-response');`);
    this.addSql(
      `alter table "sessions" add "browser_session_id" uuid null, add "keepable" boolean not null default false, add "client_id" uuid null, add "client_source" text null, add "resource_id" uuid null, add "access" jsonb null, add "identity_space" text null;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_browser_session_id_foreign" foreign key ("browser_session_id") references "browser_sessions" ("id") on delete set null;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_resource_id_foreign" foreign key ("resource_id") references "oauth_resources" ("id") on delete cascade;`,
    );
    this.addSql(
      `create index sessions_of_browser on sessions (browser_session_id, id) where browser_session_id is not null;`,
    );
    this.addSql(
      `create index sessions_of_client on sessions (client_id, id) where client_id is not null;`,
    );
    this.addSql(
      `create index sessions_of_resource on sessions (resource_id, id) where resource_id is not null;`,
    );
    this.addSql(
      `alter table "oauth_clients" add constraint "oauth_clients_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_resources" add constraint "oauth_resources_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_organization_id_foreign" foreign key ("organization_id") references "organizations" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_requester_id_foreign" foreign key ("requester_id") references "users" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_resource_id_foreign" foreign key ("resource_id") references "oauth_resources" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_organization_id_foreign" foreign key ("organization_id") references "organizations" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "browser_sessions" add constraint "browser_sessions_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
    );
    this.addSql(`CREATE OR REPLACE FUNCTION record_client_revocations(ids uuid[])
 RETURNS void
 LANGUAGE plpgsql
 SET enable_seqscan TO 'off'
 SET plan_cache_mode TO 'force_generic_plan'
AS $function$
  declare
    live uuid[] := array(select id from oauth_clients where id = any(ids) and active);
  begin
    perform record_revocations(live, false);
    perform record_revocations(array(select unnest(ids) except select unnest(live)), true);
  end $function$`);
    this.addSql(`CREATE OR REPLACE FUNCTION outdate_applications(ids uuid[])
 RETURNS void
 LANGUAGE plpgsql
 SET enable_seqscan TO 'off'
 SET plan_cache_mode TO 'force_generic_plan'
AS $function$
  begin
    perform record_revocations(
      array(select id from applications where id = any(ids) and active), false);
  end $function$`);
    this.addSql(`CREATE OR REPLACE FUNCTION note_revocation()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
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
  end $function$`);
    this.addSql(
      `CREATE CONSTRAINT TRIGGER oauth_clients_revoke_on_delete AFTER DELETE ON oauth_clients DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((old.active AND (old.source = 'OPERATOR'::text))) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER oauth_clients_revoke_on_narrowing AFTER UPDATE OF scopes, grant_types ON oauth_clients DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (((old.source = 'OPERATOR'::text) AND ((NOT (new.grant_types @> old.grant_types)) OR ((old.scopes IS DISTINCT FROM new.scopes) AND ((new.scopes @> old.scopes) IS NOT TRUE))))) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER oauth_clients_revoke_on_update AFTER UPDATE OF active, third_party ON oauth_clients DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((true AND ((old.active IS DISTINCT FROM new.active) OR (old.third_party IS DISTINCT FROM new.third_party)))) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER oauth_resources_revoke_on_narrowing AFTER UPDATE OF permissions, personal_scopes, deleted_at ON oauth_resources DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (((new.deleted_at IS NOT NULL) OR (NOT (new.permissions @> old.permissions)) OR (NOT (jsonb_path_query_array(new.personal_scopes, '$[*]."name"'::jsonpath) @> jsonb_path_query_array(old.personal_scopes, '$[*]."name"'::jsonpath))))) EXECUTE FUNCTION note_revocation()`,
    );
  }
}
