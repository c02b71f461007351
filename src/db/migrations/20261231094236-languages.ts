import { Migration } from '@mikro-orm/migrations';

export class Migration20261231094236 extends Migration {
  override up(): void {
    this.addSql(
      `create table "application_texts" ("application_id" uuid not null, "language" text not null, "texts" jsonb not null, primary key ("application_id", "language"));`,
    );
    this.addSql(`alter table "applications" add "text_versions" jsonb null;`);
    this.addSql(`alter table "users" add "locale" text null;`);
    this.addSql(
      `alter table "application_texts" add constraint "application_texts_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
  }
}
