import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085649 extends Migration {
  override up(): void {
    this.addSql(`alter table "applications" add "hooks" jsonb null;`);
  }
}
