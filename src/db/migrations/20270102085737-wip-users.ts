import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085737 extends Migration {
  override up(): void {
    this.addSql(
      `alter table "users" add "password_assigned_at" timestamptz(3) null, add "provisioned_at" timestamptz(3) null;`,
    );
  }
}
