import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085053 extends Migration {
  override up(): void {
    this.addSql(
      `create table "admin_keys" ("id" uuid not null, "directory_id" uuid not null, "name" text not null, "prefix" text not null, "secret_hash" text not null, "scopes" text[] not null, "created_at" timestamptz(3) not null, "expires_at" timestamptz(3) null, "last_used_at" timestamptz(3) null, "revoked_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "admin_keys" add constraint "admin_keys_secret_hash_unique" unique ("secret_hash");`,
    );
    this.addSql(
      `create index "admin_keys_directory_id_id_index" on "admin_keys" ("directory_id", "id");`,
    );
    this.addSql(
      `alter table "organizations" add "suspended_at" timestamptz(3) null, add "metadata" jsonb null, add "admin_metadata" jsonb null, add "plan" jsonb null;`,
    );
    this.addSql(
      `alter table "memberships" add "metadata" jsonb null, add "admin_metadata" jsonb null;`,
    );
    this.addSql(
      `alter table "admin_keys" add constraint "admin_keys_directory_id_foreign" foreign key ("directory_id") references "directories" ("id") on delete cascade;`,
    );
  }
}
