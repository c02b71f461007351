import { Migration } from '@mikro-orm/migrations';

export class Migration20270102090034 extends Migration {
  override up(): void {
    this.addSql(
      `create table "role_templates" ("id" uuid not null, "directory_id" uuid not null, "slug" text not null, "name" text not null, "description" text null, "permissions" text[] not null, "version" int not null default 1, "created_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "role_templates" add constraint "role_templates_directory_id_slug_unique" unique ("directory_id", "slug");`,
    );
    this.addSql(
      `alter table "role_templates" add constraint "role_templates_directory_id_foreign" foreign key ("directory_id") references "directories" ("id") on delete cascade;`,
    );
    this.addSql(`CREATE OR REPLACE FUNCTION note_role_template()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
  begin
    perform pg_advisory_xact_lock(hashtextextended('postern:revocations', hashtext(tg_table_schema)));
    perform outdate_applications(array(
      select id from applications where directory_id = coalesce(new.directory_id, old.directory_id)));
    return null;
  end $function$`);
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_delete AFTER DELETE ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (true) EXECUTE FUNCTION note_role_template()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_insert AFTER INSERT ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.slug = ANY (ARRAY['admin'::text, 'member'::text]))) EXECUTE FUNCTION note_role_template()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_update AFTER UPDATE OF permissions ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((old.permissions <> new.permissions)) EXECUTE FUNCTION note_role_template()`,
    );
  }
}
