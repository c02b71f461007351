import { Migration } from '@mikro-orm/migrations';

export class Migration20270102095923 extends Migration {
  override up(): void {
    this.addSql(`alter table "service_keys" add "renews_sessions" boolean not null default false;`);
  }
}
