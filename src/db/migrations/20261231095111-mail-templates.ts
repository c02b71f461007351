import { Migration } from '@mikro-orm/migrations';

export class Migration20261231095111 extends Migration {
  override up(): void {
    this.addSql(
      `create table "mail_templates" ("id" uuid not null, "application_id" uuid not null, "kind" text not null, "locale" text not null, "subject" text null, "html" text null, "text" text null, "version" int not null, "updated_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "mail_templates" add constraint "mail_templates_application_id_kind_locale_unique" unique ("application_id", "kind", "locale");`,
    );
    this.addSql(
      `alter table "mail_templates" add constraint "mail_templates_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
  }
}
