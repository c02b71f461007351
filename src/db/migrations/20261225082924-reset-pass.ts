import { Migration } from '@mikro-orm/migrations';

export class Migration20261225082924 extends Migration {
  override up(): void {
    this.addSql(`alter table "users" add "reset_pass" text null;`);
  }
}
