import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085815 extends Migration {
  override up(): void {
    this.addSql(`alter table "invitations" add "admin_key_id" uuid null;`);
    this.addSql(
      `alter table "invitations" add constraint "invitations_admin_key_id_foreign" foreign key ("admin_key_id") references "admin_keys" ("id") on delete cascade;`,
    );
    this.addSql(`alter table "invitations" alter column "inviter_id" drop not null;`);
    this.addSql(`create index "invitations_admin_key_id_index" on "invitations" ("admin_key_id");`);
  }
}
