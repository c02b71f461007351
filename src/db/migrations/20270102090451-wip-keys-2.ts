import { Migration } from '@mikro-orm/migrations';

export class Migration20270102090451 extends Migration {
  override up(): void {
    this.addSql(`create index admin_keys_ended on admin_keys (coalesce(revoked_at, expires_at));`);
    this.addSql(`alter table "users" add "opened_to_key_at" timestamptz(3) null;`);
  }
}
