import { Migration } from '@mikro-orm/migrations';

// Live transactions use these tables in any order, so waiting for one while holding another could
// deadlock. This takes all of them, or lets go and tries again.
const LOCK_TABLES = `
  do $$
  declare
    usual text := current_setting('lock_timeout');
  begin
    perform set_config('lock_timeout', '200ms', true);
    loop
      begin
        lock table organizations, roles, users, sessions in access exclusive mode;
        exit;
      exception when lock_not_available or deadlock_detected then
        perform pg_sleep(0.5);
      end;
    end loop;
    perform set_config('lock_timeout', usual, true);
  end $$`;

export class Migration20261225082117 extends Migration {
  override up(): void {
    this.addSql(LOCK_TABLES);
    this.addSql(`drop trigger users_revoke_on_delete on users`);
    this.addSql(`drop trigger roles_revoke_on_delete on roles`);
    this.addSql(`drop trigger organizations_revoke_on_delete on organizations`);
    this.addSql(`drop index users_by_domain`);
    this.addSql(`drop index sessions_organization_id_index`);
    this.addSql(
      `create table "bulk_changes" ("id" uuid not null, "kind" text not null, "subject_id" uuid not null, "details" jsonb not null, "resume_after" text not null, "started_at" timestamptz(3) not null default clock_timestamp(), "directory_id" uuid not null, "application_id" uuid not null, "actor_type" text not null, "actor_id" uuid null, "ip" text null, "user_agent" text null, primary key ("id"));`,
    );
    this.addSql(
      `create index "bulk_changes_subject_id_id_index" on "bulk_changes" ("subject_id", "id");`,
    );
    this.addSql(
      `create index users_at_domain on users (directory_id, split_part(email, '@', 2), id);`,
    );
    // In two steps, since adding a column with this default would rewrite the table.
    this.addSql(`alter table "sessions" add "inserted_at" timestamptz(3) null;`);
    this.addSql(`alter table "sessions" alter "inserted_at" set default clock_timestamp();`);
    this.addSql(
      `create index sessions_in_organization on sessions (organization_id, id) where organization_id is not null;`,
    );
    this.addSql(`CREATE OR REPLACE FUNCTION public.guard_role_slug()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
  begin
    if exists (select from bulk_changes where subject_id = new.organization_id
                 and kind = 'remove_role' and details->>'slug' = new.slug) then
      raise serialization_failure using message = 'Members still hold a deleted role with this slug.';
    end if;
    return new;
  end $function$`);
    this.addSql(`CREATE OR REPLACE FUNCTION public.note_revocation()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
  begin
    perform pg_advisory_xact_lock(hashtextextended('postern:revocations', 0));

    case tg_table_name
      when 'sessions', 'api_keys' then
        perform record_revocations(array[old.id], tg_op = 'DELETE' or new.revoked_at is not null);
      when 'applications' then
        perform record_revocations(array[old.id], tg_op = 'DELETE' or not new.active);
      when 'users' then
        perform record_user_revocations(array[old.id]);
      when 'memberships', 'enrollments' then
        perform record_user_revocations(array[old.user_id]);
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
        else
          perform record_revocations(array[new.subject_id], false);
        end if;
    end case;
    return null;
  end $function$`);
    this.addSql(`CREATE OR REPLACE FUNCTION public.organization_is_live(organization_id uuid)
 RETURNS boolean
 LANGUAGE sql
AS $function$
     select exists (select from organizations where id = organization_id and deleted_at is null)
   $function$`);
    this.addSql(
      `CREATE CONSTRAINT TRIGGER bulk_changes_revoke_on_insert AFTER INSERT ON public.bulk_changes DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.kind = 'end_sessions'::text)) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE TRIGGER guard_slug BEFORE INSERT ON public.roles FOR EACH ROW EXECUTE FUNCTION guard_role_slug()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER organizations_revoke_on_delete AFTER DELETE ON public.organizations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((old.deleted_at IS NULL)) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER roles_revoke_on_delete AFTER DELETE ON public.roles DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (organization_is_live(old.organization_id)) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER users_revoke_on_delete AFTER DELETE ON public.users DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((old.status <> 'DELETED'::text)) EXECUTE FUNCTION note_revocation()`,
    );
  }
}
