import { Migration } from '@mikro-orm/migrations';

export class Migration20261231124318 extends Migration {
  override up(): void {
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
    this.addSql(`alter table "oauth_clients" add "deleted_at" timestamptz(3) null;`);
    this.addSql(`alter table "oauth_resources" add "deleted_at" timestamptz(3) null;`);
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "device_codes" add constraint "device_codes_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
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
