import { Migration } from '@mikro-orm/migrations';

export class Migration20261231094309 extends Migration {
  override up(): void {
    this.addSql(`alter table "memberships" add "version" int not null default 1;`);
  }
}
